package org.warpsql.sql;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A name that is no table's may be a file's, as in {@code FROM "a.csv"} and {@code FROM a.csv}. */
public final class FileNames {
  private static final String ENDINGS = "csv tsv json jsonl ndjson parquet xlsx";

  private FileNames() {}

  /** Returns the call that reads the file of this name, or null if it does not end as files do. */
  public static From.@Nullable TableFunction reader(Name name, From.@Nullable Alias alias) {
    String url = String.join(".", name.parts());
    String path = Name.fold(url.indexOf('?') > 0 ? url.substring(0, url.indexOf('?')) : url);
    if (path.endsWith(".gz") || path.endsWith(".zst")) {
      path = path.substring(0, path.lastIndexOf('.'));
    }
    int dot = path.lastIndexOf('.');
    if (dot < 0 || !Keywords.isAmong(path.substring(dot + 1), ENDINGS)) {
      return null;
    }
    List<Expression> arguments = List.of(Syntax.string(url, name.position()));
    return new From.TableFunction(
        List.of(), From.TableFunction.ANY_FILE, arguments, Map.of(), alias, name.position());
  }
}
