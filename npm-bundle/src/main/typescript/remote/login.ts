import type { AttachOptions } from '../api.js';
import { WarpError } from '../error.js';

/** Where a server is, and how to be let in. */
export interface Login {
  /** Has no credentials in it. */
  url: URL;
  /** Empty for the user's default. */
  database: string;
  headers: Headers;
  /** Match what no message may show. */
  secrets: RegExp[];
}

/** A secret shorter than this is hidden only where it is a whole word. */
const SHORT_SECRET = 8;

/** Checks the options of `attach`. Credentials that were written in the URL move to a header. */
export function readLogin(given: unknown, baseUrl: string): Login {
  const options = (given ?? {}) as AttachOptions;
  if (options.engine !== 'clickhouse') {
    const code = typeof options.engine === 'string' ? 'UNSUPPORTED' : 'BAD_INPUT';
    throw new WarpError(code, `The option engine must be 'clickhouse', not ${options.engine}`);
  }
  const url = readUrl(options.url, baseUrl);
  const setting = (name: 'user' | 'password' | 'database', inAuthority = '') => {
    const value = options[name] ?? url.searchParams.get(name) ?? decoded(inAuthority);
    if (typeof value !== 'string') {
      throw new WarpError('BAD_INPUT', `The option ${name} must be a string`);
    }
    url.searchParams.delete(name);
    return value;
  };
  const user = setting('user', url.username);
  const password = setting('password', url.password);
  const database = setting('database');
  url.username = '';
  url.password = '';
  url.hash = '';

  const headers = readHeaders(options.headers);
  if (user || password) {
    const bytes = new TextEncoder().encode(`${user || 'default'}:${password}`);
    headers.set('Authorization', `Basic ${btoa(String.fromCharCode(...bytes))}`);
  }
  const secrets = [password, user === 'default' ? '' : user];
  headers.forEach((value) => {
    secrets.push(value, value.slice(value.indexOf(' ') + 1));
  });
  return { url, database, headers, secrets: secrets.filter(Boolean).map(patternOf) };
}

function readUrl(given: unknown, baseUrl: string): URL {
  const isValid = typeof given === 'string' && given !== '' && URL.canParse(given, baseUrl);
  const url = isValid ? new URL(given, baseUrl) : undefined;
  if (!url || !['http:', 'https:'].includes(url.protocol)) {
    throw new WarpError('BAD_INPUT', 'The option url must be an http or https URL');
  }
  return url;
}

/** The host's own error would repeat the value. */
function readHeaders(given: AttachOptions['headers']): Headers {
  try {
    return new Headers(given);
  } catch {
    throw new WarpError('BAD_INPUT', 'The option headers must map header names to valid values');
  }
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function patternOf(secret: string): RegExp {
  const literal = secret.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return new RegExp(secret.length < SHORT_SECRET ? `(?<!\\w)${literal}(?!\\w)` : literal, 'g');
}
