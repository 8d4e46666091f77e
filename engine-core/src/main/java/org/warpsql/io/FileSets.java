package org.warpsql.io;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.warpsql.bind.FileRead;
import org.warpsql.bind.FileSet;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Host;
import org.warpsql.common.WarpException;
import org.warpsql.function.Coercion;
import org.warpsql.sql.Name;
import org.warpsql.storage.Column;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;

/** Settles the columns of files that are read as one table. */
public final class FileSets {
  private static final String REMEDY = " Pass union_by_name = true to keep every column";

  /** These go by folded name. */
  private final Map<String, Field> fields = new LinkedHashMap<>();

  private final Set<String> withValues = new HashSet<>();

  private FileSets() {}

  /**
   * Returns the set, with a list of members that may be changed. It has the first file's columns,
   * or with {@code union_by_name} those of all, each in a type that holds every file's values.
   */
  public static FileSet combine(FileRead read, List<OpenFile> files) {
    boolean keepsAll = flag(read, FileRead.UNION_BY_NAME, false);
    FileSets columns = new FileSets();
    for (OpenFile file : files) {
      boolean isOpenEnded = keepsAll || columns.fields.isEmpty();
      if (!isOpenEnded) {
        columns.checkNames(file);
      }
      columns.add(file, isOpenEnded);
    }
    boolean isLoneFile = read.urls().equals(List.of(files.get(0).url()));
    HivePartitions partitions =
        new HivePartitions(files, flag(read, FileRead.HIVE_PARTITIONING, !isLoneFile));
    partitions.fields().forEach(field -> columns.fields.putIfAbsent(key(field), field));
    List<FileSet.Member> members = new ArrayList<>();
    for (OpenFile file : files) {
      String name = FileRead.shown(file.url());
      members.add(new FileSet.Member(name, file.table(), partitions.valuesOf(members.size())));
    }
    return new FileSet(new ArrayList<>(columns.fields.values()), members);
  }

  private void checkNames(OpenFile file) {
    Map<String, Field> missing = new LinkedHashMap<>(fields);
    for (Field field : file.table().fields()) {
      if (missing.remove(key(field)) == null) {
        file.warn("Column \"" + field.name() + "\" is left out: the first file lacks it." + REMEDY);
      }
    }
    if (!missing.isEmpty()) {
      String name = missing.values().iterator().next().name();
      throw new WarpException(
          ErrorCode.BAD_INPUT,
          FileRead.shown(file.url()) + " lacks the first file's column \"" + name + "\"." + REMEDY);
    }
  }

  private void add(OpenFile file, boolean takesNewColumns) {
    for (Column column : file.table().columns()) {
      Field own = column.field();
      Field known = takesNewColumns ? fields.getOrDefault(key(own), own) : fields.get(key(own));
      if (known == null) {
        continue;
      }
      SqlType type = known.type();
      // The type of a text file's empty column says nothing.
      if (file.isOutline() || column.maximumCode().signum() > 0) {
        type = withValues.add(key(own)) ? own.type() : widen(known, own.type(), file);
      }
      fields.put(key(own), new Field(known.name(), type));
    }
  }

  private static SqlType widen(Field known, SqlType own, OpenFile file) {
    SqlType type = Coercion.unionType(known.type(), own);
    if (!known.type().equals(own) && !(known.type().isNumeric() && own.isNumeric())) {
      String types = own + " here and " + known.type() + " before, so it is read as " + type;
      file.warn("Column \"" + known.name() + "\" is " + types);
    }
    return type;
  }

  private static String key(Field field) {
    return Name.fold(field.name());
  }

  private static boolean flag(FileRead read, String option, boolean absent) {
    Object given = read.options().get(option);
    return switch (given == null ? String.valueOf(absent) : Host.get().toLowerCase("" + given)) {
      case "true", "1" -> true;
      case "false", "0" -> false;
      default ->
          throw new WarpException(
              ErrorCode.BAD_INPUT, "The option " + option + " must be true or false");
    };
  }
}
