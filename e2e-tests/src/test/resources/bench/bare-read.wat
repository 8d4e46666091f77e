;; The least that a scan can cost: read every byte once with SIMD, and do next to nothing with it.
(module
  (memory (export "memory") 128)
  (func (export "read") (param $end i32) (result i32)
    (local $at i32)
    (local $bits v128)
    (loop $next
      (local.set $bits
        (v128.xor
          (local.get $bits)
          (v128.xor
            (v128.xor (v128.load (local.get $at)) (v128.load offset=16 (local.get $at)))
            (v128.xor (v128.load offset=32 (local.get $at)) (v128.load offset=48 (local.get $at))))))
      (local.set $at (i32.add (local.get $at) (i32.const 64)))
      (br_if $next (i32.lt_u (local.get $at) (local.get $end))))
    (i8x16.bitmask (local.get $bits))))
