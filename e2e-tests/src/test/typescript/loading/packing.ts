// Writes the containers that the tests read, and shows what was loaded.

import type { Database, LoadOptions, Source } from 'warpsql';

export const encode = (text: string) => new TextEncoder().encode(text);

export function join(...parts: Uint8Array[]): Uint8Array {
  return Uint8Array.from(parts.flatMap((part) => [...part]));
}

export async function gzip(content: string | Uint8Array): Promise<Uint8Array> {
  const stream = new Blob([content as BlobPart])
    .stream()
    .pipeThrough(new CompressionStream('gzip'));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** Writes little-endian numbers, each given with its bytes. */
function numbers(...fields: [value: number, bytes: number][]): Uint8Array {
  return Uint8Array.from(
    fields.flatMap(([value, length]) =>
      Array.from({ length }, (_, place) => Math.floor(value / 256 ** place) % 256),
    ),
  );
}

/** Writes a ZIP archive. As with streaming writers, only its directory has the sizes. */
export async function zip(
  files: Record<string, string | Uint8Array>,
  { stored = false, zip64 = false, flags = 0 } = {},
): Promise<Uint8Array> {
  let body: Uint8Array = new Uint8Array();
  let directory: Uint8Array = new Uint8Array();
  for (const [path, content] of Object.entries(files)) {
    const name = encode(path);
    const plain = typeof content === 'string' ? encode(content) : content;
    const member = await gzip(plain);
    const data = stored ? plain : member.subarray(10, -8);
    const kind = numbers([45, 2], [flags | 8, 2], [stored ? 0 : 8, 2], [0, 4]);
    const narrow = (value: number): [number, number] => [zip64 ? 0xffffffff : value, 4];
    const extra = zip64
      ? numbers([1, 2], [24, 2], [plain.length, 8], [data.length, 8], [body.length, 8])
      : numbers();
    directory = join(
      directory,
      encode('PK\x01\x02\0\0'),
      kind,
      member.subarray(-8, -4),
      numbers(narrow(data.length), narrow(plain.length), [name.length, 2], [extra.length, 2]),
      numbers([0, 10], narrow(body.length)),
      name,
      extra,
    );
    body = join(body, encode('PK\x03\x04'), kind, numbers([0, 12], [name.length, 4]), name, data);
  }
  const count = Object.keys(files).length;
  const wideEnd = join(
    encode('PK\x06\x06'),
    numbers([44, 8], [0, 12], [count, 8], [count, 8], [directory.length, 8], [body.length, 8]),
    encode('PK\x06\x07'),
    numbers([0, 4], [body.length + directory.length, 8], [1, 4]),
  );
  return join(
    body,
    directory,
    zip64 ? wideEnd : numbers(),
    encode('PK\x05\x06'),
    numbers([0, 4], [count, 2], [count, 2], [directory.length, 4]),
    numbers([zip64 ? 0xffffffff : body.length, 4], [0, 2]),
  );
}

/** Loads a source, and returns its table as in `a BIGINT|b VARCHAR; 1|x; 2|null`. */
export async function loaded(db: Database, source: Source, options: LoadOptions = {}) {
  const { columns, warnings } = await db.load('t', source, { mode: 'replace', ...options });
  const result = await db.query('FROM t', { values: { bigint: 'bigint', timestamp: 'string' } });
  const lines = [columns.map(({ name, type }) => `${name} ${type}`), ...result.toRows()];
  const table = lines.map((cells) => cells.map(String).join('|')).join('; ');
  return { table, warnings: warnings.join('\n') };
}

export function inPieces(bytes: Uint8Array, size: number): ReadableStream<Uint8Array> {
  let next = 0;
  return new ReadableStream({
    pull(stream) {
      next < bytes.length ? stream.enqueue(bytes.slice(next, next + size)) : stream.close();
      next += size;
    },
  });
}
