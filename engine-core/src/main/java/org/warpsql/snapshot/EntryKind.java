package org.warpsql.snapshot;

/** What an entry of a file defines. The names are part of the format. */
enum EntryKind {
  SCHEMA,
  TYPE,
  SEQUENCE,
  MACRO,
  VIEW,
  TABLE;

  static EntryKind named(String name) {
    for (EntryKind kind : values()) {
      if (kind.name().equals(name)) {
        return kind;
      }
    }
    throw Format.damaged("an entry is of an unknown kind");
  }
}
