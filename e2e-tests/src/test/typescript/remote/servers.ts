import type { AttachOptions } from 'warpsql';

/** What AttachTest.java has started. Each has the table `dw.counted`, with n from 0 to 999. */
export interface Servers {
  /** Two shards of an old version. Only the first sends the CORS header. */
  first: string;
  second: string;
  secondProcess: number;
  current: string;
}

export const READER = { user: 'reader', password: 'sésame:ouvre' };

export function at(url: string, more: Partial<AttachOptions> = {}): AttachOptions {
  return { engine: 'clickhouse', url, database: 'dw', ...more };
}

/** Runs statements as the administrator, and returns the last answer. */
export async function administer(url: string, ...statements: string[]): Promise<string> {
  let text = '';
  for (const body of statements) {
    const response = await fetch(url, { method: 'POST', body });
    text = await response.text();
    if (!response.ok) {
      throw new Error(text);
    }
  }
  return text.trim();
}
