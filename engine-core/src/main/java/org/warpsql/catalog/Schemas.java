package org.warpsql.catalog;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One version of all that a connection can name.
 *
 * @param added the schemas of CREATE SCHEMA, by {@link Catalog#key}
 */
record Schemas(Schema main, Schema temporary, Map<String, Schema> added) {
  List<Schema> all() {
    List<Schema> schemas = new ArrayList<>(List.of(main));
    schemas.addAll(added.values());
    schemas.add(temporary);
    return schemas;
  }

  Schemas copy() {
    Map<String, Schema> copies = new LinkedHashMap<>();
    added.forEach((key, schema) -> copies.put(key, schema.copy()));
    return new Schemas(main.copy(), temporary.copy(), copies);
  }

  void clear() {
    all().forEach(Schema::clear);
    added.clear();
  }
}
