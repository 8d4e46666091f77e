// The scan of an aggregate with keys. The job says where the groups live, so that one pipeline
// serves every domain: in workgroup memory, in a global array, or in a global hash table.
//
// Needs: accumulate_local(quad, passes), accumulate_global(quad, passes), and direct_slots(keys).

var<private> local_copy: u32;

fn locate_local(keys: array<vec4u, KEY_WORDS>, passes: vec4<bool>) -> vec4u {
  return (direct_slots(keys) * job.copies + local_copy) * STATE_WORDS;
}

fn locate_global(keys: array<vec4u, KEY_WORDS>, passes: vec4<bool>) -> vec4u {
  if (job.hashed == 0u) {
    return direct_slots(keys) * STATE_WORDS;
  }
  return find_slots(keys, passes) * HASHED_SLOT_WORDS + STORED_KEY_WORDS;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(workgroup_id) tile: vec3u, @builtin(local_invocation_index) invocation: u32) {
  let quads = enter_tile(tile, invocation);
  // The job is a uniform, so the whole workgroup reaches the barrier or none of it does.
  if (job.copies != 0u) {
    local_copy = invocation % job.copies;
    for (var quad = quads.x; quad < quads.y; quad += WORKGROUP_SIZE) {
      accumulate_local(quad, passing(quad));
    }
    workgroupBarrier();
    flush_groups(invocation);
  } else {
    for (var quad = quads.x; quad < quads.y; quad += WORKGROUP_SIZE) {
      accumulate_global(quad, passing(quad));
    }
  }
}
