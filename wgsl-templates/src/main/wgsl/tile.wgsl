// What the aggregating scans share. A workgroup strides over one tile of one segment, and adds its
// own groups to the global ones once, at the end.
//
// Needs: LOCAL_WORDS (0 to use no workgroup memory), STATE_WORDS,
// and flush_state(local_at, at).

const TILE_QUADS = 4096u;

var<workgroup> local_groups: array<atomic<u32>, max(LOCAL_WORDS, 1u)>;

// Starts an invocation on its tile. Returns its first quad and the tile's end.
fn enter_tile(tile: vec3u, invocation: u32) -> vec2u {
  segment = job.segments[tile.y];
  return vec2u(tile.x * TILE_QUADS + invocation, min((tile.x + 1u) * TILE_QUADS, quad_count()));
}

fn flush_sum(local_at: u32, at: u32, words: u32) {
  for (var word = 0u; word < words; word++) {
    add_global(at + word, atomicLoad(&local_groups[local_at + word]));
  }
}

fn flush_maximum(local_at: u32, at: u32) {
  raise_global(at, atomicLoad(&local_groups[local_at]));
}

// A few groups are kept in several copies, so that invocations seldom update the same word.
fn flush_groups(invocation: u32) {
  for (var state = invocation; state < job.slot_count * job.copies; state += WORKGROUP_SIZE) {
    if (atomicLoad(&local_groups[state * STATE_WORDS]) != 0u) {
      flush_state(state * STATE_WORDS, (state / job.copies) * STATE_WORDS);
    }
  }
}
