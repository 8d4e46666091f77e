package org.warpsql.bind;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.catalog.Catalog;
import org.warpsql.catalog.Schema;
import org.warpsql.sql.Name;
import org.warpsql.sql.TypeName;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;

/** Looks up the names that CREATE TYPE has given. A value's type keeps no trace of its name. */
final class NamedTypes {
  private NamedTypes() {}

  /** Returns a type as it was written, with what each name inside it means now. */
  static SqlType resolve(SqlType written, Catalog catalog, @Nullable Schema home) {
    if (written.isNested()) {
      return written.withChildren(child -> resolve(child, catalog, home));
    }
    return written.kind() == TypeKind.NAMED ? find(written, catalog, home) : written;
  }

  private static SqlType find(SqlType written, Catalog catalog, @Nullable Schema home) {
    Name name = new Name(written.names(), written.position());
    Schema owner = catalog.findOwner(name, home, Schema::types);
    Field found = owner == null ? null : owner.types().get(Catalog.key(name.last()));
    if (found == null) {
      List<String> defined = new ArrayList<>();
      catalog.defaultSchema().types().values().forEach(type -> defined.add(type.name()));
      throw TypeName.missing(written, defined);
    }
    return found.type();
  }
}
