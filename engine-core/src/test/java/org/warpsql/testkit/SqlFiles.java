package org.warpsql.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The SQL files under {@code engine-core/src/test/resources/sql}. Adding one needs no code. */
public final class SqlFiles {
  /** Copies of the 14 rows of the text cases that reach into a third segment. */
  private static final int TEXT_COPIES = 9400;

  private SqlFiles() {}

  /**
   * Returns every file whose path contains the system property {@code warpsql.sql}, if it is set.
   */
  public static List<Script> all() {
    Path folder = resource("sql");
    String wanted = System.getProperty("warpsql.sql", "");
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths
          .map(path -> folder.relativize(path).toString().replace('\\', '/'))
          .filter(name -> name.endsWith(".sql") && name.contains(wanted))
          .sorted()
          .map(SqlFiles::named)
          .toList();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Returns one file, such as {@code cases/text.sql}. */
  public static Script named(String name) {
    return Script.parse(name, read("sql/" + name));
  }

  /** Returns the text cases with their table's rows repeated over three segments. */
  public static Script textOverThreeSegments() {
    return named("cases/text.sql")
        .inserting(
            "cases/text.sql over three segments",
            "INSERT INTO t",
            "INSERT INTO t SELECT t.* FROM t, range(" + TEXT_COPIES + ")");
  }

  static String read(String name) {
    try {
      return Files.readString(resource(name));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static Path resource(String name) {
    return Path.of(System.getProperty("warpsql.root"), "engine-core/src/test/resources", name);
  }
}
