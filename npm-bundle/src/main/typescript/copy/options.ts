import { WarpError } from '../error.js';
import type { Argument } from '../load/sql-options.js';

/** The options of one COPY, under DuckDB's names. Each that is given must be asked for. */
export class CopyOptions {
  readonly #unread: Map<string, string[]>;

  constructor(given: Argument[]) {
    this.#unread = new Map(given.map(({ name, texts }) => [name, texts]));
  }

  /** Returns the values of an option that goes by any of these names. */
  list(...names: string[]): string[] | undefined {
    const name = names.find((known) => this.#unread.has(known)) ?? '';
    const texts = this.#unread.get(name);
    this.#unread.delete(name);
    return texts;
  }

  text(...names: string[]): string | undefined {
    const texts = this.list(...names);
    if (texts && texts.length !== 1) {
      throw badOption(names[0], 'takes one value');
    }
    return texts?.[0];
  }

  /** An option with no value is true. */
  flag(name: string): boolean | undefined {
    const texts = this.list(name);
    if (!texts) {
      return undefined;
    }
    const index = ['false', 'true', '0', '1', 'off', 'on'].indexOf(texts[0]?.toLowerCase() ?? '1');
    if (index < 0 || texts.length > 1) {
      throw badOption(name, 'must be true or false');
    }
    return index % 2 === 1;
  }

  integer(...names: string[]): number | undefined {
    const text = this.text(...names);
    if (text !== undefined && !/^-?\d+$/.test(text)) {
      throw badOption(names[0], 'must be a whole number');
    }
    return text === undefined ? undefined : Number(text);
  }

  /** Returns the places of the columns that an option lists, which for `*` are all. */
  columns(option: string, names: string[]): number[] {
    const listed = this.list(option) ?? [];
    return (listed[0] === '*' ? names : listed).map((wanted) => {
      const index = names.findIndex((name) => name.toLowerCase() === wanted.toLowerCase());
      if (index < 0) {
        throw badOption(option, `names "${wanted}", which is not among the columns`);
      }
      return index;
    });
  }

  /** Refuses any option that nothing has asked for. */
  checkAllRead(format: string): void {
    for (const name of this.#unread.keys()) {
      const feature = `The option ${name.toUpperCase()} of COPY to ${format.toUpperCase()}`;
      throw new WarpError('UNSUPPORTED', `${feature} is not supported`);
    }
  }
}

export function badOption(name: string, fault: string): WarpError {
  return new WarpError('BINDING', `The option ${name.toUpperCase()} ${fault}`);
}
