package org.warpsql.common;

/** Why a call failed. The names are public: they reach JavaScript as {@code WarpError.code}. */
public enum ErrorCode {
  SYNTAX,
  BINDING,
  UNSUPPORTED,
  CONVERSION,
  OVERFLOW,
  BAD_INPUT,
  IO,
  LIMIT,
  OUT_OF_MEMORY,
  GPU_UNAVAILABLE,
  CANCELLED,
  CLOSED,
  INTERNAL
}
