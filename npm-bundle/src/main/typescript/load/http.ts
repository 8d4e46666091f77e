import { toWarpError, WarpError } from '../error.js';

/** The waits before each further attempt, unless the server names its own. */
const BACKOFF_MILLISECONDS = [200, 400, 800];
const MAX_RETRY_AFTER_MILLISECONDS = 30_000;
const PASSING_STATUSES = [408, 429, 500, 502, 503, 504];

export function resolveUrl(url: string, baseUrl: string): string {
  let resolved: URL;
  try {
    resolved = new URL(url, baseUrl || undefined);
  } catch {
    // Which part of it is secret cannot be told.
    throw new WarpError('IO', 'The source is not a valid URL');
  }
  if (resolved.username || resolved.password) {
    const remedy = 'Fetch it with an Authorization header, and load the Response';
    throw new WarpError('IO', `The URL of ${shown(resolved.href)} has a user name. ${remedy}`);
  }
  return resolved.href;
}

/** Takes the user, the password, the query and the fragment out of each URL in a message. */
export function withoutSecrets(message: string): string {
  return message.replace(/:\/\/(?:[^\s/?#]*@)?([^\s?#]*)(?:[?#]\S*[^\s'":,.])?/g, '://$1');
}

/** Returns a URL fit for a message: short, and without secrets. */
export function shown(url: string): string {
  return withoutSecrets(url).slice(0, 200);
}

/** Fetches, and tries again a few times while the network fails or the server is busy. */
export async function fetchPatiently(
  url: string,
  init: RequestInit & { signal: AbortSignal },
): Promise<Response> {
  for (const backoff of url.startsWith('http') ? BACKOFF_MILLISECONDS : []) {
    const response = await fetch(url, init).catch(() => undefined);
    const wait = Math.max(backoff, retryAfter(response) || 0);
    if (
      response &&
      !(PASSING_STATUSES.includes(response.status) && wait <= MAX_RETRY_AFTER_MILLISECONDS)
    ) {
      return response;
    }
    discard(response);
    init.signal.throwIfAborted();
    await new Promise((resolve) => setTimeout(resolve, wait));
  }
  return fetch(url, init);
}

/** The header has seconds or a date. Returns milliseconds, or NaN without it. */
function retryAfter(response: Response | undefined): number {
  const given = response?.headers.get('retry-after') ?? '';
  return /^[\d.]+$/.test(given) ? 1000 * Number(given) : Date.parse(given) - Date.now();
}

/** Frees the connection of a response whose body is not needed. */
export function discard(response: Response | undefined): void {
  response?.body?.cancel().catch(() => {});
}

export function checkStatus(response: Response, url: string): void {
  if (!response.ok) {
    discard(response);
    const status = `${response.status} ${response.statusText}`.trim();
    throw new WarpError('IO', `Could not fetch ${shown(url)}: the status is ${status}`);
  }
}

/** Returns the length of the body as it will be read, if the headers tell. */
export function declaredLength({ headers }: Response): number | undefined {
  return headers.has('content-encoding')
    ? undefined
    : Number(headers.get('content-length')) || undefined;
}

export function failedToRead(name: string): (failure: unknown) => never {
  return (failure) => {
    if (failure instanceof WarpError) {
      throw failure;
    }
    const cause = toWarpError(failure, 'IO').message;
    throw new WarpError('IO', `Could not read ${shown(name)}: ${cause}`);
  };
}

export function changedWhileRead(name: string): WarpError {
  return new WarpError('IO', `${shown(name)} changed while it was being read. Try again`);
}
