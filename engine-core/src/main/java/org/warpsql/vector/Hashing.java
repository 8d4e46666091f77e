package org.warpsql.vector;

import org.warpsql.common.Host;

/** 32-bit hashes for vectors and hash tables. */
public final class Hashing {
  private Hashing() {}

  /** Spreads a word's bits, so that any part of the result can index a table. */
  public static int ofInt(int value) {
    int mixed = (value ^ (value >>> 16)) * 0x9E3779B1;
    return mixed ^ (mixed >>> 15);
  }

  /** Hashes so that -0 equals 0 and every NaN is the same. */
  public static int ofDouble(double value) {
    int whole = (int) value;
    if (whole == value || Double.isNaN(value)) {
      return ofInt(whole);
    }
    Host host = Host.get();
    return combine(ofInt(host.highWord(value)), host.lowWord(value));
  }

  /** Adds one more value's hash to a running hash. */
  public static int combine(int running, int next) {
    return ofInt(running * 31 + next);
  }
}
