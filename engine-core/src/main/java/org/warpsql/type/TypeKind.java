package org.warpsql.type;

/** A SQL type without its parameters. Each comment gives the meaning of the stored number. */
public enum TypeKind {
  /** The type of a bare NULL. */
  NULL(Layout.INT),
  /** 0 or 1. */
  BOOLEAN(Layout.INT),
  TINYINT(Layout.INT, 8, true),
  SMALLINT(Layout.INT, 16, true),
  INTEGER(Layout.INT, 32, true),
  BIGINT(Layout.EXACT, 64, true),
  HUGEINT(Layout.EXACT, 128, true),
  UTINYINT(Layout.INT, 8, false),
  USMALLINT(Layout.INT, 16, false),
  UINTEGER(Layout.EXACT, 32, false),
  UBIGINT(Layout.EXACT, 64, false),
  UHUGEINT(Layout.EXACT, 128, false),
  /** A double that a float can hold exactly. */
  FLOAT(Layout.DOUBLE),
  DOUBLE(Layout.DOUBLE),
  /** The value times 10^scale. */
  DECIMAL(Layout.EXACT),
  VARCHAR(Layout.TEXT),
  /** One character, U+0000 to U+00FF, for each byte. */
  BLOB(Layout.TEXT),
  /** Text that is valid JSON, as it was written. */
  JSON(Layout.TEXT),
  /** Its 36 characters in lower case, which sort as its bytes do. */
  UUID(Layout.TEXT),
  /** A string of bits, in the form of {@link Bits}. */
  BIT(Layout.TEXT),
  /** An integer of any size, in the form of {@link BigNumbers}. */
  BIGNUM(Layout.TEXT),
  /** The position of the label among those of its type, from 0. */
  ENUM(Layout.INT),
  /** Days since 1970-01-01. This and the timestamps also have two {@link Infinities}. */
  DATE(Layout.INT),
  /** Microseconds since midnight. */
  TIME(Layout.EXACT),
  /** Nanoseconds since midnight. */
  TIME_NS(Layout.EXACT),
  /** A time and its offset, in the form of {@link ZonedTime}. */
  TIMETZ(Layout.EXACT),
  /** Microseconds since 1970-01-01, in whole seconds. */
  TIMESTAMP_S(Layout.EXACT),
  /** Microseconds since 1970-01-01, in whole milliseconds. */
  TIMESTAMP_MS(Layout.EXACT),
  /** Microseconds since 1970-01-01. */
  TIMESTAMP(Layout.EXACT),
  /** Nanoseconds since 1970-01-01. */
  TIMESTAMP_NS(Layout.EXACT),
  /** Microseconds since 1970-01-01 UTC. */
  TIMESTAMPTZ(Layout.EXACT),
  INTERVAL(Layout.INTERVAL),
  /** A name from CREATE TYPE, as the parser leaves it. The binder looks it up: no value has it. */
  NAMED(Layout.INT),
  /** This and the following are packed into text, as {@code vector.Packing} describes. */
  LIST(Layout.TEXT),
  /** A list of a fixed size. */
  ARRAY(Layout.TEXT),
  STRUCT(Layout.TEXT),
  MAP(Layout.TEXT),
  UNION(Layout.TEXT);

  private final Layout layout;
  private final int integerBits;
  private final boolean signedInteger;

  TypeKind(Layout layout) {
    this(layout, 0, false);
  }

  TypeKind(Layout layout, int integerBits, boolean signedInteger) {
    this.layout = layout;
    this.integerBits = integerBits;
    this.signedInteger = signedInteger;
  }

  public Layout layout() {
    return layout;
  }

  /** Returns the size of an integer type, and 0 for any other. */
  public int integerBits() {
    return integerBits;
  }

  public boolean isNested() {
    return this == LIST || this == ARRAY || this == STRUCT || this == MAP || this == UNION;
  }

  public boolean isSignedInteger() {
    return signedInteger;
  }
}
