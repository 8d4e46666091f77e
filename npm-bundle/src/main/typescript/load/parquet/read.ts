// Reads a Parquet file by row group and column chunk, fetching only what the engine asks for.

import type { ColumnMetaData, RowGroup, SchemaTree } from 'hyparquet';
import { parquetSchema } from 'hyparquet/src/metadata.js';
import { WarpError } from '../../error.js';
import { type RandomAccess, readChecked } from '../bytes.js';
import { joinedRuns, wordsOf } from '../entries.js';
import { imported, type Job } from '../job.js';
import { lostDigits } from '../json-runs.js';
import type { Parts, RowGroups, SourceColumn } from '../parts.js';
import { loadCodec } from './codecs.js';
import { describeField, type Field } from './fields.js';
import { Footer } from './footer.js';
import { type Logical, logicalType } from './logical.js';
import { readFlat } from './pages.js';
import type { Physical } from './physical.js';
import { PageRooms } from './room.js';
import type { Statistics } from './statistics.js';

/** Row groups are fetched ahead of the one being decoded, up to this many and this many bytes. */
const GROUPS_AHEAD = 16;
const BYTES_AHEAD = 1 << 24;

/** Writers before parquet-mr 1.2.9 left a dictionary page's header out of a chunk's size. */
const OLD_WRITER = /^parquet-mr( version 1\.([01]\.|2\.[0-8]\b).*)?$/;
const OLD_WRITER_SLACK = 100;

interface Column extends SourceColumn {
  tree: SchemaTree;
  /** Its column chunks' places in a row group. */
  leaves: number[];
  /** It has one of these two: the first if it is flat. */
  logical?: Logical;
  field?: Field;
}

interface Fetched {
  group: RowGroup;
  size: number;
  /** By leaf. */
  chunks: Promise<Map<number, Uint8Array>>;
}

export async function* readParquet(file: RandomAccess, inMemory: boolean, job: Job): Parts {
  try {
    yield* readGroups(file, inMemory, job);
  } catch (failure) {
    // Bytes of two versions look like damage.
    if (!(failure instanceof WarpError)) {
      await file.checkUnchanged?.();
    }
    throw failure;
  }
  await file.checkUnchanged?.();
}

async function* readGroups(file: RandomAccess, inMemory: boolean, job: Job): Parts {
  const footer = await Footer.read(file);
  const { row_groups: allGroups, created_by: writer = '' } = footer.metadata;
  const columns = describe(parquetSchema(footer.metadata), allGroups, job);
  const groups = describeGroups(footer, columns, job);
  yield { kind: 'schema', columns, groups };

  const leaves = columns.flatMap((column) => (column.wanted ? column.leaves : []));
  const waiting = allGroups.filter((group, index) => groups.wanted[index] && group.num_rows > 0);
  const slack = OLD_WRITER.test(writer) ? OLD_WRITER_SLACK : 0;
  const ahead: Fetched[] = [];
  const rooms = new PageRooms();
  for (;;) {
    while (ahead.length < GROUPS_AHEAD && sizeOf(ahead) < BYTES_AHEAD && waiting.length > 0) {
      const fetched = fetchGroup(file, waiting.shift() as RowGroup, leaves, slack);
      job.charge(inMemory ? 0 : fetched.size);
      ahead.push(fetched);
    }
    const next = ahead.shift();
    if (!next) {
      return;
    }
    const chunks = await next.chunks;
    job.addBytes(inMemory ? 0 : next.size);
    yield* readGroup(next.group, chunks, columns, rooms, job);
    job.charge(inMemory ? 0 : -next.size);
  }
}

function describe(root: SchemaTree, groups: RowGroup[], job: Job): Column[] {
  let leafCount = 0;
  const leavesOf = (tree: SchemaTree): number[] =>
    tree.children.length > 0 ? tree.children.flatMap(leavesOf) : [leafCount++];
  const columns = root.children.map((tree): Column => {
    const { element } = tree;
    const own = { name: element.name ?? '', tree, leaves: leavesOf(tree) };
    if (tree.children.length > 0 || element.repetition_type === 'REPEATED') {
      const field = describeField(tree);
      const type = job.options.nestedAsJson ? { type: 'VARCHAR' } : field;
      return { ...type, ...own, nested: true, field };
    }
    const logical = logicalType(element);
    return { ...own, type: logical.type, hasNanoseconds: logical.hasNanoseconds, logical };
  });
  if (groups.some((group) => group.columns.length !== leafCount || !(group.num_rows >= 0))) {
    throw new Error('a row group does not match the schema');
  }
  return columns;
}

function describeGroups(footer: Footer, columns: Column[], job: Job): RowGroups {
  const groups = footer.metadata.row_groups;
  const known: Statistics[][] = [];
  const statistics = (index: number) => {
    const { leaves, tree, type } = columns[index];
    known[index] ??= footer.statistics(leaves[0], tree.element, type);
    return known[index];
  };
  return {
    rowCounts: groups.map((group) => Number(group.num_rows)),
    wanted: groups.map(() => true),
    bounds(index) {
      const bounds: Uint8Array[] = [];
      const indexes = statistics(index)
        .flatMap(({ least, greatest }) => [least, greatest])
        .map((bound) => (bound ? bounds.push(bound) - 1 : -1));
      const runs = joinedRuns(bounds);
      const column = columns[index];
      const values = column.tree.element.type?.endsWith('BYTE_ARRAY') ? runs : wordsOf(runs.values);
      const entries = converter(column, job)(values);
      return { kind: 'rows', column: index, entries, indexes: new Int32Array(indexes) };
    },
    nullCount: (index, group) => statistics(index)[group].nullCount,
  };
}

function converter({ name, type, logical, asNanoseconds }: Column, job: Job) {
  const onLoss = () => job.warnings.add(lostDigits(name, type));
  const nanoseconds = asNanoseconds ? {} : { over: 1000, onLoss };
  return (values: Physical) => (logical as Logical).convert(values, nanoseconds);
}

function chunkMetadata(group: RowGroup, leaf: number): ColumnMetaData {
  const { meta_data: metadata, file_path: path, crypto_metadata: crypto } = group.columns[leaf];
  if (path || crypto) {
    const what = path ? 'A Parquet column in another file' : 'An encrypted Parquet column';
    throw new WarpError('UNSUPPORTED', `${what} is not supported`);
  }
  if (!metadata) {
    throw new Error('a column chunk has no metadata');
  }
  return metadata;
}

/** Starts one read for each run of adjacent chunks. */
function fetchGroup(file: RandomAccess, group: RowGroup, leaves: number[], slack: number): Fetched {
  const spans: { start: number; end: number; ranges: [number, number, number][] }[] = [];
  for (const leaf of leaves) {
    const metadata = chunkMetadata(group, leaf);
    const data = Number(metadata.data_page_offset);
    const dictionary = Number(metadata.dictionary_page_offset ?? 0);
    const start = dictionary > 0 && (dictionary < data || data === 0) ? dictionary : data;
    const end = Math.min(file.size, start + Number(metadata.total_compressed_size) + slack);
    if (spans.at(-1)?.end !== start) {
      spans.push({ start, end, ranges: [] });
    }
    const span = spans[spans.length - 1];
    span.end = end;
    span.ranges.push([leaf, start - span.start, end - span.start]);
  }
  const reads = spans.map(async ({ start, end, ranges }) => {
    const bytes = await readChecked(file, start, end);
    return ranges.map(([leaf, from, to]) => [leaf, bytes.subarray(from, to)] as const);
  });
  const chunks = Promise.all(reads).then((parts) => new Map(parts.flat()));
  // A failure is reported when the group's turn comes, which it may not.
  chunks.catch(() => {});
  const size = sizeOf(spans.map(({ start, end }) => ({ size: Math.max(0, end - start) || 0 })));
  return { group, size, chunks };
}

function sizeOf(items: { size: number }[]): number {
  return items.reduce((sum, item) => sum + item.size, 0);
}

async function* readGroup(
  group: RowGroup,
  chunks: Map<number, Uint8Array>,
  columns: Column[],
  rooms: PageRooms,
  job: Job,
): Parts {
  const rowCount = Number(group.num_rows);
  const open = async (leaf: number) => {
    const metadata = chunkMetadata(group, leaf);
    const compressors = await loadCodec(metadata.codec, job);
    return { metadata, compressors, bytes: chunks.get(leaf) as Uint8Array };
  };
  for (const [index, column] of columns.entries()) {
    if (!column.wanted) {
      continue;
    }
    const leaves = await Promise.all(column.leaves.map(open));
    if (column.field) {
      const { readNested } = await imported(import('./nested.js'));
      yield* readNested(index, column.field, leaves, rowCount, job);
    } else {
      const { element } = column.tree;
      if (leaves[0].metadata.type !== element.type) {
        throw new Error(`a chunk of column "${column.name}" has another type than the schema`);
      }
      const convert = converter(column, job);
      const levels = { definition: Number(element.repetition_type !== 'REQUIRED'), repetition: 0 };
      const chunk = { ...leaves[0], ...levels, element, slotCount: rowCount, rooms, convert };
      yield* readFlat(index, chunk, job);
    }
  }
}
