// Integers of 64 bits, and doubles as fixed-point integers, in 32-bit words.

struct Wide {
  low: vec4u,
  high: vec4u,
}

fn widen(value: vec4u) -> Wide {
  return Wide(value, vec4u(0u));
}

// Multiplies modulo 2^64, from products of 16-bit halves.
fn multiply(left: Wide, right: vec4u) -> Wide {
  let half_bits = vec4u(16u);
  let half_mask = vec4u(0xffffu);
  let left_low = left.low & half_mask;
  let left_high = left.low >> half_bits;
  let right_low = right & half_mask;
  let right_high = right >> half_bits;
  let inner = left_high * right_low + ((left_low * right_low) >> half_bits);
  let outer = left_low * right_high + (inner & half_mask);
  let carried = left_high * right_high + (inner >> half_bits) + (outer >> half_bits);
  return Wide(left.low * right, left.high * right + carried);
}

// A magnitude whose three words belong at words `first`, `first + 1` and `first + 2` of a sum.
// A word that would fall outside the sum is zero, and must not be added.
struct FixedPoint {
  negative: bool,
  first: u32,
  words: vec3u,
}

// Divides a finite double by 2^min_exponent, of which it is a multiple. `high` and `low` are its
// order-preserving code: all bits inverted if it is negative, and otherwise the sign set.
fn to_fixed_point(high: u32, low: u32, min_exponent: u32) -> FixedPoint {
  let negative = high < TOP_BIT;
  let inversion = select(0u, NONE, negative);
  let exponent = ((high ^ inversion) >> 20u) & 0x7ffu;
  let upper = ((high ^ inversion) & 0xfffffu) | (min(exponent, 1u) << 20u);
  let lower = low ^ inversion;
  // Two extra words keep the place positive where the mantissa ends in zeros.
  let place = max(exponent, 1u) - 1075u - min_exponent + 64u;
  let shift = place % 32u;
  let spilled = (vec2u(lower, upper) >> vec2u(1u)) >> vec2u(31u - shift);
  let words = vec3u(lower << shift, (upper << shift) | spilled.x, spilled.y);
  return FixedPoint(negative, place / 32u - 2u, words);
}
