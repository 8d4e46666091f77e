// An exclusive prefix sum across a workgroup, in runs of 16. Every invocation calls it, in
// uniform control flow, at most once in a dispatch.

var<workgroup> addends: array<u32, WORKGROUP_SIZE>;
var<workgroup> run_totals: array<u32, WORKGROUP_SIZE / 16u>;

fn sum_before(invocation: u32, value: u32) -> u32 {
  addends[invocation] = value;
  workgroupBarrier();
  var sum = 0u;
  for (var other = invocation & ~15u; other < invocation; other++) {
    sum += addends[other];
  }
  if (invocation % 16u == 15u) {
    run_totals[invocation / 16u] = sum + value;
  }
  workgroupBarrier();
  for (var run = 0u; run < invocation / 16u; run++) {
    sum += run_totals[run];
  }
  return sum;
}
