// Adds the further copies of a direct table to the first. An invocation takes one word of a state
// from every copy. Its carries go to words that others add to, so the first copy stays atomic.

struct Arguments {
  table_words: u32,
  copy_words: u32,
  copies: u32,
  state_words: u32,
  // A bit for each word of a state that is a maximum. The others are words of sums.
  maxima: u32,
}

@group(0) @binding(1) var<uniform> arguments: Arguments;

@compute @workgroup_size(WORKGROUP_SIZE)
fn fold_copies(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= arguments.table_words) {
    return;
  }
  let is_maximum = ((arguments.maxima >> (id.x % arguments.state_words)) & 1u) != 0u;
  for (var copy = 1u; copy < arguments.copies; copy++) {
    var addend = atomicLoad(&global_groups[copy * arguments.copy_words + id.x]);
    if (is_maximum) {
      atomicMax(&global_groups[id.x], addend);
    } else {
      for (var at = id.x; addend != 0u; at++) {
        addend = u32(atomicAdd(&global_groups[at], addend) > ~addend);
      }
    }
  }
}
