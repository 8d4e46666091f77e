package org.warpsql.sql;

import java.util.List;
import org.warpsql.common.Position;
import org.warpsql.common.WarpException;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;

/** Turns SQL text into syntax trees. Fails with SYNTAX, UNSUPPORTED or LIMIT, and a position. */
public final class SqlParser {
  private SqlParser() {}

  /** Parses statements separated by semicolons. Empty ones are left out. */
  public static List<Statement> parse(String sql) {
    Grammar grammar = new Grammar(new Lexer(sql));
    try {
      return grammar.script();
    } catch (ParseException failure) {
      throw grammar.syntaxError();
    }
  }

  /** Returns the tables and views that a text reads, without those that it defines by WITH. */
  public static List<Name> tablesOf(String sql) {
    Grammar grammar = new Grammar(new Lexer(sql));
    try {
      grammar.script();
      return grammar.outerTables;
    } catch (ParseException failure) {
      throw grammar.syntaxError();
    }
  }

  /** Parses the name of a type, such as {@code DECIMAL(18, 2)}. */
  public static SqlType parseType(String text) {
    SqlType type = parseWrittenType(text);
    refuseNames(type);
    return type;
  }

  /** Parses a type that may have names from CREATE TYPE in it, for a binder to look up. */
  public static SqlType parseWrittenType(String text) {
    Grammar grammar = new Grammar(new Lexer(text));
    try {
      return grammar.typeAlone().type();
    } catch (ParseException failure) {
      throw grammar.syntaxError();
    }
  }

  /** There is no catalog here to look up the names of CREATE TYPE in. */
  private static void refuseNames(SqlType type) {
    if (type.kind() == TypeKind.NAMED) {
      throw TypeName.missing(type, List.of());
    }
    type.fields().forEach(field -> refuseNames(field.type()));
  }

  /** Parses a dotted name that stands in a string at this position. */
  public static Name parseName(String text, Position position) {
    Grammar grammar = new Grammar(new Lexer(text));
    try {
      return new Name(grammar.nameAlone().parts(), position);
    } catch (ParseException | WarpException notSql) {
      return new Name(List.of(text), position);
    }
  }
}
