// The parts of a workbook that all its sheets share.

import type { ZipEntry } from '../containers/zip-entries.js';
import type { Job } from '../job.js';
import { type NumberStyle, styleOf } from './numbers.js';
import { readXml } from './xml.js';

export interface Sheet {
  name: string;
  hidden: boolean;
  /** A chart has no cells, and so no entry here. */
  entry: ZipEntry | undefined;
}

export interface Workbook {
  sheets: Sheet[];
  strings: string[];
  /** By the index that cells give. */
  styles: NumberStyle[];
  countsFrom1904: boolean;
}

export async function openWorkbook(entries: ZipEntry[], job: Job): Promise<Workbook> {
  const required = (pattern: RegExp) => {
    const entry = entries.find(({ name }) => pattern.test(name));
    if (!entry) {
      throw new Error('it has no list of its parts');
    }
    return entry;
  };
  const parts = await readParts(required(/xl\/_rels\/workbook\d*\.xml\.rels$/i), entries, job);
  const ofType = (type: string) => parts.find((part) => part.type === type)?.entry;
  const sheets: Sheet[] = [];
  let countsFrom1904 = false;
  await readXml(required(/xl\/workbook\d*\.xml$/i), job, {
    open(name, attribute) {
      if (name === 'sheet') {
        const part = parts.find(({ id }) => id === attribute(':id'));
        if (!part?.entry) {
          throw new Error(`the sheet "${attribute('name')}" is missing`);
        }
        sheets.push({
          name: attribute('name') ?? '',
          hidden: /hidden/i.test(attribute('state') ?? ''),
          entry: part.type === 'worksheet' ? part.entry : undefined,
        });
      } else if (name === 'workbookPr') {
        countsFrom1904 ||= /^(1|true)$/.test(attribute('date1904') ?? '');
      }
    },
  });
  const [stringsEntry, stylesEntry] = [ofType('sharedStrings'), ofType('styles')];
  return {
    sheets,
    strings: stringsEntry ? await readStrings(stringsEntry, job) : [],
    styles: stylesEntry ? await readStyles(stylesEntry, job) : [],
    countsFrom1904,
  };
}

async function readParts(list: ZipEntry, entries: ZipEntry[], job: Job) {
  const byPath = new Map(entries.map((entry) => [pathOf(`/${entry.name}`), entry]));
  const parts: { id?: string; type?: string; entry?: ZipEntry }[] = [];
  await readXml(list, job, {
    open(_, attribute) {
      parts.push({
        id: attribute('Id'),
        type: attribute('Type')?.split('/').pop(),
        entry: byPath.get(pathOf(attribute('Target') ?? '')),
      });
    },
  });
  return parts;
}

/** Resolves a part's name against the workbook's folder. Names match in any case. */
function pathOf(target: string): string {
  return new URL(target.replace(/^\/+/, '/'), 'file:///xl/').pathname.toLowerCase();
}

/** Gathers the text of a string, which may come in runs, and leaves out its phonetic guides. */
export class RichText {
  #text = '';
  #inText = false;
  #inGuide = false;

  open(name: string): void {
    this.#inGuide ||= name === 'rPh';
    this.#inText = (name === 't' || name === 'v') && !this.#inGuide;
  }

  add(text: string): void {
    this.#text += this.#inText ? text : '';
  }

  close(name: string): void {
    this.#inGuide &&= name !== 'rPh';
    this.#inText = false;
  }

  /** Returns the text so far and starts again. Excel writes a control character as _x000D_. */
  take(): string {
    const text = this.#text;
    this.#text = '';
    return text.includes('_x')
      ? text.replace(/_x([\da-f]{4})_/gi, (_, hex) => String.fromCharCode(Number(`0x${hex}`)))
      : text;
  }
}

async function readStrings(entry: ZipEntry, job: Job): Promise<string[]> {
  job.charge(entry.size);
  const strings: string[] = [];
  const rich = new RichText();
  await readXml(entry, job, {
    open: (name) => rich.open(name),
    text: (text) => rich.add(text),
    close(name) {
      rich.close(name);
      if (name === 'si') {
        strings.push(rich.take());
      }
    },
  });
  return strings;
}

async function readStyles(entry: ZipEntry, job: Job): Promise<NumberStyle[]> {
  const codes = new Map<number, string>();
  const formatIds: number[] = [];
  let section = '';
  await readXml(entry, job, {
    open(name, attribute) {
      if (['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(name)) {
        section = name;
      } else if (name === 'numFmt' && section === 'numFmts') {
        codes.set(Number(attribute('numFmtId')), attribute('formatCode') ?? '');
      } else if (name === 'xf' && section === 'cellXfs') {
        formatIds.push(Number(attribute('numFmtId') ?? 0));
      }
    },
  });
  return formatIds.map((id) => styleOf(id, codes.get(id)));
}
