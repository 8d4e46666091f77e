package org.warpsql.catalog;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * An open transaction. Its statements change the catalog as any others do. It keeps what the
 * catalog held at BEGIN, which costs only the memory of the snapshots that have since been
 * replaced.
 */
public final class Transaction {
  private final Catalog catalog;
  private final BigInteger startMicros;

  /** Each schema, with a copy of its contents. Entries know their schema, so it must come back. */
  private final Map<Schema, Schema> saved = new LinkedHashMap<>();

  private boolean failed;

  Transaction(Catalog catalog, BigInteger startMicros) {
    this.catalog = catalog;
    this.startMicros = startMicros;
    for (Schema schema : catalog.schemas()) {
      Schema copy = new Schema(schema.database(), schema.name());
      copy.putAll(schema);
      saved.put(schema, copy);
    }
  }

  /** Returns the time that {@code now()} gives throughout. */
  public BigInteger startMicros() {
    return startMicros;
  }

  /** Notes that a statement has failed, after which the transaction can only be undone. */
  public void fail() {
    failed = true;
  }

  public boolean hasFailed() {
    return failed;
  }

  void restore() {
    catalog.clear();
    saved.forEach(
        (schema, copy) -> {
          schema.putAll(copy);
          catalog.restoreSchema(schema);
        });
  }

  void release() {
    saved.values().forEach(Schema::clear);
  }
}
