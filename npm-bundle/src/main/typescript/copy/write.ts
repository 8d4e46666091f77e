// Carries out COPY TO, in steps between which the engine serves other calls.

import { openCompressor } from '../export/compress.js';
import { distinctNames } from '../export/names.js';
import { imported, type Job } from '../load/job.js';
import type { Parts } from '../load/parts.js';
import type { Argument } from '../load/sql-options.js';
import type { ResultData } from '../protocol.js';
import { ResultColumn } from '../result/column.js';
import { csvWriter } from './csv.js';
import { jsonWriter } from './json.js';
import type { FileWriter } from './lines.js';
import { badOption, CopyOptions } from './options.js';
import { type Content, Partitioning } from './partitions.js';
import { chooseStore, type Draft, type Places } from './store.js';

/** The Java side is org.warpsql.io.FileWrite. */
export interface FileWrite {
  name: string;
  format: 'csv' | 'json' | 'parquet';
  options: Argument[];
}

/** Gives a `ready` part once all is written, and publishes the files when it is asked for more. */
export async function* writeFiles(
  { name, format, options: given }: FileWrite,
  result: ResultData,
  places: Places,
  job: Job,
): Parts {
  const store = await chooseStore(name, places);
  const options = new CopyOptions(given);
  const columns = result.columns.map((data) => new ResultColumn(data, result.timeZone));
  const partitioning = new Partitioning(options, columns);
  const names = distinctNames(partitioning.written);
  const [write, ending] = await openWriter(format, name, names, options);
  // A file appears whole or not at all in any case.
  options.flag('use_tmp_file');
  options.checkAllRead(format);
  const contents: Iterable<Content> = partitioning.hasKeys
    ? await partitioning.split(name, ending, result.numRows, store)
    : [{ name, columns, numRows: result.numRows }];

  const drafts: Draft[] = [];
  for (const content of contents) {
    const draft = await store.draft(content.name, partitioning.hasKeys, job);
    drafts.push(draft);
    for await (const piece of write(content.columns, content.numRows)) {
      await draft.append(piece);
      yield { kind: 'step' };
    }
  }
  yield { kind: 'ready' };
  for (const draft of drafts) {
    await draft.publish();
  }
}

/** Returns the writer, and the ending of the names of its files. */
async function openWriter(
  format: FileWrite['format'],
  name: string,
  names: string[],
  options: CopyOptions,
): Promise<[FileWriter, string]> {
  const compression = options.text('compression', 'codec')?.toLowerCase();
  const compressionLevel = options.integer('compression_level');
  if (format === 'parquet') {
    const rowGroupSize = options.integer('row_group_size', 'chunk_size');
    const settings = { compression, compressionLevel, rowGroupSize };
    const { parquetPieces } = await imported(import('../export/parquet/write.js'));
    return [(columns, numRows) => parquetPieces(columns, numRows, settings), '.parquet'];
  }
  // The engine has applied these.
  options.text('dateformat');
  options.text('timestampformat');
  const write = format === 'csv' ? csvWriter(options, names) : jsonWriter(options);
  const codec = textCodec(compression ?? 'auto', name);
  if (!codec) {
    return [write, `.${format}`];
  }
  const compress = await openCompressor(codec, compressionLevel);
  async function* compressed(columns: ResultColumn[], numRows: number) {
    for await (const piece of write(columns, numRows)) {
      yield compress(piece);
    }
  }
  return [compressed, `.${format}.${codec === 'gzip' ? 'gz' : 'zst'}`];
}

function textCodec(compression: string, name: string): 'gzip' | 'zstd' | undefined {
  switch (compression) {
    case 'auto':
    case 'auto_detect':
      return /\.gz$/i.test(name) ? 'gzip' : /\.zst$/i.test(name) ? 'zstd' : undefined;
    case 'gzip':
    case 'zstd':
      return compression;
    case 'none':
    case 'uncompressed':
      return undefined;
    default:
      throw badOption('compression', 'must be gzip, zstd, none or auto');
  }
}
