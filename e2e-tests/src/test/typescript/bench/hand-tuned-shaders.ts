// Shaders for two queries of the suite, with all that is known of the flights built in: no NULLs,
// 1-byte airport codes, 2-byte numbers, and sums that fit in a word.

export const TILE_QUADS = 4096;
export const GROUP_WORDS = 512;

/** The columns lie one after the other, each padded to whole tiles with rows that never pass. */
function prelude(quads: number, size: number): string {
  return `
    struct Literals { value: u32, listed: vec3u }
    @group(0) @binding(0) var<uniform> literals: Literals;
    @group(0) @binding(1) var<storage, read> data: array<u32>;
    @group(0) @binding(2) var<storage, read_write> totals: array<atomic<u32>>;
    const ORIGIN = 0u;
    const DESTINATION = ${quads}u;
    const DISTANCE = ${2 * quads}u;
    const DELAY = ${4 * quads}u;
    const TILE = ${TILE_QUADS}u;
    const SIZE = ${size}u;
    fn bytes(at: u32) -> vec4u { return (vec4u(data[at]) >> vec4u(0, 8, 16, 24)) & vec4u(255); }
    fn shorts(at: u32) -> vec4u {
      return (vec2u(data[at], data[at + 1]).xxyy >> vec4u(0, 16, 0, 16)) & vec4u(65535);
    }`;
}

const MAIN = `
  @compute @workgroup_size(SIZE)
  fn main(@builtin(workgroup_id) tile: vec3u, @builtin(local_invocation_index) lane: u32)`;

const EACH_QUAD = 'for (var quad = tile.x * TILE + lane; quad < (tile.x + 1) * TILE; quad += SIZE)';

function textFilter(quads: number, size: number): string {
  return `${prelude(quads, size)} ${MAIN} {
    let origin = vec4u(literals.value);
    let listed = literals.listed;
    var counts = vec4u(0);
    ${EACH_QUAD} {
      let to = bytes(DESTINATION + quad);
      let wanted = (to == listed.xxxx) | (to == listed.yyyy) | (to == listed.zzzz);
      counts += vec4u(wanted & (bytes(ORIGIN + quad) == origin));
    }
    atomicAdd(&totals[0], counts.x + counts.y + counts.z + counts.w);
  }`;
}

function groupByText(quads: number, size: number, inWorkgroup: boolean): string {
  const table = inWorkgroup ? 'own' : 'totals';
  const updates = [...'xyzw'].map(
    (row) => `if (passes.${row}) {
      atomicAdd(&${table}[at.${row}], 1u);
      atomicAdd(&${table}[at.${row} + 1], delays.${row});
    }`,
  );
  const flush = `
    workgroupBarrier();
    for (var word = lane; word < ${GROUP_WORDS}; word += SIZE) {
      atomicAdd(&totals[word], atomicLoad(&own[word]));
    }`;
  return `${prelude(quads, size)}
    var<workgroup> own: array<atomic<u32>, ${GROUP_WORDS}>;
    ${MAIN} {
      let least = vec4u(literals.value);
      ${EACH_QUAD} {
        let passes = shorts(DISTANCE + 2 * quad) > least;
        let at = 2 * bytes(ORIGIN + quad);
        let delays = shorts(DELAY + 2 * quad);
        ${updates.join('\n')}
      }
      ${inWorkgroup ? flush : ''}
    }`;
}

/** Returns each variant of a query's shader, by its description. */
export function variants(query: string, quads: number): [string, string][] {
  return [32, 256].flatMap((size): [string, string][] =>
    query === 'text_filter'
      ? [[`${size} invocations`, textFilter(quads, size)]]
      : [
          [`${size} invocations, workgroup memory`, groupByText(quads, size, true)],
          [`${size} invocations, global memory`, groupByText(quads, size, false)],
        ],
  );
}
