import { Parser } from 'saxen';
import type { ZipEntry } from '../containers/zip-entries.js';
import type { Job } from '../job.js';

/** Writers choose prefixes freely, so elements come without theirs, and ':id' finds any `r:id`. */
export interface XmlHandler {
  open(name: string, attribute: (name: string) => string | undefined): void;
  text?(text: string): void;
  close?(name: string): void;
}

const PAUSE_BYTES = 1 << 19;

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** Streams one part of a workbook through a handler. */
export async function readXml(entry: ZipEntry, job: Job, handler: XmlHandler): Promise<void> {
  const parser = new Parser();
  parser.on('openTag', (name, attributes) =>
    handler.open(localName(name), (wanted) => findAttribute(attributes(), wanted)),
  );
  parser.on('closeTag', (name) => handler.close?.(localName(name)));
  parser.on('text', (text) => handler.text?.(decodeEntities(text)));
  parser.on('cdata', (text) => handler.text?.(text));
  parser.on('error', (failure) => {
    throw failure;
  });
  let decoder: TextDecoder | undefined;
  let written = 0;
  for await (const chunk of entry.open()) {
    if (chunk.length > 0) {
      decoder ??= new TextDecoder(chunk[0] === 0xff ? 'utf-16le' : 'utf-8');
      parser.write(decoder.decode(chunk, { stream: true }));
      written += chunk.length;
    }
    if (written > PAUSE_BYTES) {
      written = 0;
      // No part reaches the engine meanwhile, so this lets other calls run and a cancellation arrive.
      await new Promise((resolve) => setTimeout(resolve));
      job.signal.throwIfAborted();
    }
  }
  parser.end();
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

function findAttribute(attributes: Record<string, string>, wanted: string): string | undefined {
  let value = attributes[wanted];
  if (value === undefined && wanted.startsWith(':')) {
    value = attributes[Object.keys(attributes).find((name) => name.endsWith(wanted)) ?? ''];
  }
  return value && decodeEntities(value);
}

/** The parser's own decoder cuts characters beyond 16 bits short. */
function decodeEntities(text: string): string {
  if (!text.includes('&')) {
    return text;
  }
  return text.replace(/&(#?)(\w+);/g, (entity, numeric, name) =>
    numeric ? String.fromCodePoint(Number(`0${name}`)) : (ENTITIES[name] ?? entity),
  );
}
