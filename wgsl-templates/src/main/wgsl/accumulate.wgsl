// Updates the states of a quad's groups, whose words are at `at`. The generator makes a second copy
// for workgroup memory, with "local" in place of "global".
//
// A sum is unsigned words, least significant first, and has room for its total. Each atomic addition
// sees its own carry and passes it on, so the words are exact once the dispatch has ended.

fn add_global(first: u32, value: u32) {
  var at = first;
  var addend = value;
  while (addend != 0u) {
    addend = u32(atomicAdd(&global_groups[at], addend) > ~addend);
    at++;
  }
}

fn raise_global(at: u32, value: u32) {
  if (value != 0u) {
    atomicMax(&global_groups[at], value);
  }
}

fn count_global(at: vec4u, counted: vec4<bool>) {
  if (counted.x) { atomicAdd(&global_groups[at.x], 1u); }
  if (counted.y) { atomicAdd(&global_groups[at.y], 1u); }
  if (counted.z) { atomicAdd(&global_groups[at.z], 1u); }
  if (counted.w) { atomicAdd(&global_groups[at.w], 1u); }
}

fn sum_global(first: vec4u, values: vec4u) {
  var at = first;
  var addends = values;
  loop {
    var before = vec4u(0u);
    if (addends.x != 0u) { before.x = atomicAdd(&global_groups[at.x], addends.x); }
    if (addends.y != 0u) { before.y = atomicAdd(&global_groups[at.y], addends.y); }
    if (addends.z != 0u) { before.z = atomicAdd(&global_groups[at.z], addends.z); }
    if (addends.w != 0u) { before.w = atomicAdd(&global_groups[at.w], addends.w); }
    continuing {
      addends = vec4u(before > ~addends);
      at += vec4u(1u);
      break if all(addends == vec4u(0u));
    }
  }
}

fn sum_wide_global(at: vec4u, values: Wide) {
  sum_global(at, values.low);
  sum_global(at + 1u, values.high);
}

fn maximize_global(at: vec4u, values: vec4u) {
  raise_global(at.x, values.x);
  raise_global(at.y, values.y);
  raise_global(at.z, values.z);
  raise_global(at.w, values.w);
}

// The state is two sums of `words` words: of the positive values, then of the negative ones.
fn sum_doubles_global(at: vec4u, words: u32, counted: vec4<bool>, codes: Wide, min_exponent: u32) {
  for (var lane = 0u; lane < 4u; lane++) {
    if (counted[lane]) {
      let value = to_fixed_point(codes.high[lane], codes.low[lane], min_exponent);
      let first = at[lane] + select(0u, words, value.negative) + value.first;
      sum_global(first + vec4u(0u, 1u, 2u, 2u), vec4u(value.words, 0u));
    }
  }
}
