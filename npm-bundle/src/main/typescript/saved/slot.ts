import type { Folder } from './folder.js';
import { decodeIndex, digest, type Index } from './index-file.js';

const KEY_LENGTH = 32;
const FILE_NAME = /^([\da-f]{32})\.(\d+)(?:-\d+)?\.(data|index|done)$/;

/** What a file's name says. Each save of a name is one more generation. */
interface FileName {
  name: string;
  key: string;
  generation: number;
  kind: string;
}

/**
 * The files of one saved name. None changes once it is written. A generation counts from the moment
 * when its empty `done` file exists, so a save has either happened or not.
 */
export class Slot {
  readonly folder: Folder;
  readonly key: string;

  constructor(folder: Folder, key: string) {
    this.folder = folder;
    this.key = key;
  }

  /** A name reaches the file system only as a hash. JSON keeps lone surrogates apart. */
  static async named(folder: Folder, name: string): Promise<Slot> {
    return new Slot(folder, (await digest(JSON.stringify(name))).slice(0, KEY_LENGTH));
  }

  static async all(folder: Folder): Promise<Slot[]> {
    const keys = new Set((await filesOf(folder)).map(({ key }) => key));
    return [...keys].map((key) => new Slot(folder, key));
  }

  fileName(part: string | number, kind: 'data' | 'index' | 'done'): string {
    return `${this.key}.${part}.${kind}`;
  }

  async files(): Promise<FileName[]> {
    return (await filesOf(this.folder)).filter(({ key }) => key === this.key);
  }

  /** Returns the generation that counts, or 0 if nothing is saved. */
  async generation(): Promise<number> {
    const done = (await this.files()).filter(({ kind }) => kind === 'done');
    return Math.max(0, ...done.map(({ generation }) => generation));
  }

  async readIndex(generation: number): Promise<Index> {
    return decodeIndex(await this.folder.readAll(this.fileName(generation, 'index')));
  }

  /** Removes some files. The oldest marks go first, so a crash meanwhile revives no older save. */
  async remove(isUnwanted: (file: FileName) => boolean): Promise<void> {
    const files = (await this.files()).filter(isUnwanted);
    const marks = files.filter(({ kind }) => kind === 'done');
    for (const { name } of marks.sort((one, other) => one.generation - other.generation)) {
      await this.folder.remove(name);
      await this.folder.flush();
    }
    for (const { name } of files.filter(({ kind }) => kind !== 'done')) {
      await this.folder.remove(name);
    }
  }
}

async function filesOf(folder: Folder): Promise<FileName[]> {
  return (await folder.list()).flatMap((name) => {
    const parts = FILE_NAME.exec(name);
    return parts ? [{ name, key: parts[1], generation: Number(parts[2]), kind: parts[3] }] : [];
  });
}
