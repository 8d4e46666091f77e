import { toWarpError, WarpError } from '../error.js';

export function resolveUrl(url: string, baseUrl: string): string {
  if (url.includes('\n')) {
    throw new WarpError('BAD_INPUT', 'A string is a URL. To load text, pass new Blob([text])');
  }
  try {
    return new URL(url, baseUrl).href;
  } catch {
    throw new WarpError('IO', `"${shown(url)}" is not a valid URL`);
  }
}

/** Returns a URL fit for a message: short, and without the query, which may hold a signature. */
export function shown(url: string): string {
  return url.split('?')[0].slice(0, 200);
}

export function checkStatus(response: Response, url: string): void {
  if (!response.ok) {
    response.body?.cancel().catch(() => {});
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
