// Counts distinct values with a bitset for each slot of a direct table. The bitsets follow the
// states. The one row whose atomic sets a bit counts it, so they are never read again.
//
// Needs: BITSET_WORDS, the words of all of one slot's bitsets.

// Returns the counted rows that are the first to have their value in their group.
fn first_seen(slots: vec4u, bitset: u32, counted: vec4<bool>, values: vec4u) -> vec4<bool> {
  let at = (job.slot_count + 1u) * STATE_WORDS + slots * BITSET_WORDS + bitset + values / 32u;
  let bits = vec4u(1u) << (values % 32u);
  var first = vec4(false);
  for (var lane = 0u; lane < 4u; lane++) {
    if (counted[lane] && (atomicLoad(&global_groups[at[lane]]) & bits[lane]) == 0u) {
      first[lane] = (atomicOr(&global_groups[at[lane]], bits[lane]) & bits[lane]) == 0u;
    }
  }
  return first;
}
