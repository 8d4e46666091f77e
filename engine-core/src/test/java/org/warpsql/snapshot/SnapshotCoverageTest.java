package org.warpsql.snapshot;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.warpsql.catalog.Entry;
import org.warpsql.catalog.Macro;
import org.warpsql.catalog.Rules;
import org.warpsql.catalog.Schema;
import org.warpsql.catalog.Sequence;
import org.warpsql.engine.JvmDatabase;
import org.warpsql.storage.Column;
import org.warpsql.storage.Encoding;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;

/**
 * Fails when the catalog can hold something that no snapshot has been seen to keep. To cover a new
 * kind, use it in {@code snapshot/later.sql}, make it survive, and describe it in docs/format.md.
 */
class SnapshotCoverageTest {
  private static final JvmDatabase RESTORED = new JvmDatabase();
  private static final List<Entry> ENTRIES = new ArrayList<>();
  private static final List<Entry.TableEntry> TABLES = new ArrayList<>();

  @BeforeAll
  static void restore() throws IOException {
    try (JvmDatabase database = SnapshotFiles.madeBy("version-1.sql")) {
      database.query(Files.readString(SnapshotFiles.resource("later.sql")));
      SnapshotFiles.restore(RESTORED, SnapshotFiles.export(database));
    }
    RESTORED.engine().catalog().schemas().forEach(schema -> ENTRIES.addAll(schema.entries()));
    for (Entry entry : ENTRIES) {
      if (entry instanceof Entry.TableEntry table) {
        TABLES.add(table);
      }
    }
  }

  @AfterAll
  static void close() {
    RESTORED.close();
  }

  @Test
  void everyTypeAloneAndInsideAnother() {
    for (TypeKind kind : EnumSet.complementOf(EnumSet.of(TypeKind.NULL, TypeKind.NAMED))) {
      List<SqlType> types = filledColumns().map(column -> column.field().type()).toList();
      assertThat(types).as("a column of %s", kind).anyMatch(type -> type.kind() == kind);
      assertThat(types)
          .as("%s in a nested value", kind)
          .anyMatch(type -> type.kind() != kind && type.has(inner -> inner.kind() == kind));
    }
  }

  @Test
  void everyEncoding() {
    assertThat(filledColumns().<Object>map(column -> column.encoding().getClass()))
        .contains((Object[]) Encoding.class.getPermittedSubclasses());
    assertThat(filledColumns().map(column -> column.width() * column.planeCount()))
        .contains(1, 2, 4, 8, 12, 16, 20);
  }

  @Test
  void everyKindOfEntry() {
    assertThat(ENTRIES.stream().<Object>map(Entry::getClass))
        .contains((Object[]) Entry.class.getPermittedSubclasses());
  }

  @Test
  void everyNamespaceOfASchema() throws ReflectiveOperationException {
    for (Method namespace : Schema.class.getMethods()) {
      if (namespace.getReturnType() == Map.class) {
        Object names = namespace.invoke(RESTORED.engine().catalog().defaultSchema());
        assertThat((Map<?, ?>) names).as(namespace.getName()).isNotEmpty();
      }
    }
  }

  @Test
  void everyKindOfRule() throws ReflectiveOperationException {
    for (RecordComponent kind : Rules.class.getRecordComponents()) {
      Set<Object> found = new HashSet<>();
      for (Entry.TableEntry table : TABLES) {
        found.add(kind.getAccessor().invoke(table.rules()));
      }
      found.remove(kind.getAccessor().invoke(Rules.NONE));
      assertThat(found).as(kind.getName()).isNotEmpty();
    }
  }

  /** These are written part by part, so a new part would be lost without a word. */
  @Test
  void everyPartOfADefinition() {
    assertThat(partsOf(SqlType.class)).isEqualTo("kind precision scale fields collation");
    assertThat(partsOf(Field.class)).isEqualTo("name type");
    assertThat(partsOf(Entry.TableEntry.class)).isEqualTo("schema name table rules");
    assertThat(partsOf(Entry.ViewEntry.class)).isEqualTo("schema name fields definition statement");
    assertThat(partsOf(Rules.Key.class)).isEqualTo("columns primary");
    assertThat(partsOf(Rules.Index.class)).isEqualTo("name key");
    assertThat(partsOf(Rules.ForeignKey.class)).isEqualTo("columns table referenced");
    assertThat(partsOf(Macro.class)).isEqualTo("forms statement");
    assertThat(partsOf(Sequence.Options.class)).isEqualTo("start increment least greatest cycles");
  }

  private static String partsOf(Class<?> type) {
    return String.join(
        " ", Stream.of(type.getRecordComponents()).map(RecordComponent::getName).toList());
  }

  private static Stream<Column> filledColumns() {
    return TABLES.stream()
        .flatMap(table -> table.table().columns().stream())
        .filter(column -> !column.domain().isEmpty());
  }
}
