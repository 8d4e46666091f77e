import type * as api from './api.js';

export type ErrorCode = api.WarpError['code'];

/** An error as it travels between threads, where a class does not survive. */
export interface ErrorData {
  code: ErrorCode;
  message: string;
  position?: { line: number; column: number };
}

/** The one kind of error that the package throws. */
export class WarpError extends Error implements api.WarpError {
  override readonly name = 'WarpError';
  readonly code: ErrorCode;
  declare readonly position?: { line: number; column: number };

  constructor(code: ErrorCode, message: string, position?: { line: number; column: number }) {
    super(message);
    this.code = code;
    if (position) {
      this.position = position;
    }
  }

  /** Each file that is fetched on demand has a copy of this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && value.name === 'WarpError';
  }
}

/** Keeps a WarpError as it is, and gives anything else this code. */
export function toWarpError(failure: unknown, code: ErrorCode): WarpError {
  if (failure instanceof WarpError) {
    return failure;
  }
  const error = new WarpError(code, failure instanceof Error ? failure.message : String(failure));
  error.cause = failure;
  return error;
}
