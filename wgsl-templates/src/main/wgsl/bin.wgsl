// Counts the edges at or below each value, by binary search. Values and edges have EDGE_WORDS
// words, most significant first. The generator puts a number in place of that name.

fn binEDGE_WORDS(table: u32, edge_count: u32, words: array<vec4u, EDGE_WORDS>) -> vec4u {
  var value = words;
  var below = vec4u(0u);
  let longest = select(0u, 1u << firstLeadingBit(edge_count | 1u), edge_count != 0u);
  for (var stride = longest; stride != 0u; stride /= 2u) {
    let probe = min(below + stride, vec4u(edge_count));
    var reached = vec4(true);
    for (var word = u32(EDGE_WORDS); word != 0u; word--) {
      let edge = look_up4(table + word - 1u, (probe - 1u) * EDGE_WORDS);
      reached = select(edge < value[word - 1u], reached, edge == value[word - 1u]);
    }
    below = select(below, probe, reached);
  }
  return below;
}
