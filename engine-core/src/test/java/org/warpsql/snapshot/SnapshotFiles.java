package org.warpsql.snapshot;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.warpsql.engine.JvmDatabase;
import org.warpsql.memory.MemoryScope;
import org.warpsql.primitive.LoopRunner;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.testkit.Answer;

/** Snapshots as arrays of bytes, and what a database shows of itself, to compare two. */
final class SnapshotFiles {
  private static final List<String> CATALOG_QUERIES =
      List.of(
          "SELECT schema_name FROM duckdb_schemas() WHERE database_name = 'memory'",
          "SELECT schema_name, table_name, sql FROM duckdb_tables() WHERE NOT temporary",
          "SELECT schema_name, sequence_name, sql FROM duckdb_sequences() WHERE NOT temporary",
          "SELECT schema_name, table_name, column_name, data_type, column_default, is_nullable"
              + " FROM duckdb_columns() WHERE database_name = 'memory'");

  private SnapshotFiles() {}

  /** Keeps the pieces that it is given, and the row groups for the next snapshot. */
  static final class Recorder implements ByteSink {
    final List<ByteBuffer> pieces = new ArrayList<>();
    private final Map<String, int[]> groups = new HashMap<>();

    @Override
    public Task<?> write(byte[] bytes, int length, int tag) {
      pieces.add(ByteBuffer.wrap(Arrays.copyOf(bytes, length)));
      return Tasks.done(length);
    }

    @Override
    public int[] earlierGroups(String table) {
      return groups.getOrDefault(table, new int[0]);
    }

    @Override
    public void noteGroups(String table, int[] ends) {
      groups.put(table, ends);
    }

    byte[] record(JvmDatabase database) {
      pieces.clear();
      run(database, work -> new SnapshotWriter(work, database.engine().catalog()).write(this));
      ByteArrayOutputStream file = new ByteArrayOutputStream();
      pieces.forEach(piece -> file.writeBytes(piece.array()));
      return file.toByteArray();
    }
  }

  private record ArraySource(ByteBuffer file) implements ByteSource {
    @Override
    public Task<Boolean> holds(double count) {
      return Tasks.done(count <= file.remaining());
    }

    @Override
    public Task<Boolean> read(byte[] target, int count) {
      if (count > file.remaining()) {
        return Tasks.done(false);
      }
      file.get(target, 0, count);
      return Tasks.done(true);
    }
  }

  static byte[] export(JvmDatabase database) {
    return new Recorder().record(database);
  }

  static void restore(JvmDatabase database, byte[] file) {
    run(
        database,
        work ->
            SnapshotReader.read(work, new ArraySource(ByteBuffer.wrap(file)))
                .map(
                    snapshot -> {
                      snapshot.replace(database.engine().catalog());
                      return true;
                    }));
  }

  /** Returns the definitions, and the rows of every table. */
  static List<Answer> contents(JvmDatabase database) {
    List<Answer> answers = new ArrayList<>();
    CATALOG_QUERIES.forEach(sql -> answers.add(database.query(sql)));
    tableNames(database).forEach(table -> answers.add(database.query("FROM " + table)));
    return answers;
  }

  static List<String> tableNames(JvmDatabase database) {
    return database.query(CATALOG_QUERIES.get(1)).rows().stream()
        .map(row -> "memory." + quoted(row.get(0)) + "." + quoted(row.get(1)))
        .toList();
  }

  static String quoted(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  static Path resource(String name) {
    return Path.of(
        System.getProperty("warpsql.root"), "engine-core/src/test/resources/snapshot", name);
  }

  /** Returns a database that has run one of the scripts beside the file of version 1. */
  static JvmDatabase madeBy(String script) throws IOException {
    JvmDatabase database = new JvmDatabase();
    database.query(Files.readString(resource(script)));
    return database;
  }

  private static void run(JvmDatabase database, Function<Workspace, Task<?>> work) {
    try (MemoryScope memory = new MemoryScope(database.engine().allocator())) {
      Task<?> task = work.apply(new Workspace(LoopRunner.JAVA, memory));
      Object result = null;
      while (result == null) {
        result = task.step();
      }
    }
  }
}
