package org.warpsql.sql;

import java.util.List;
import org.warpsql.common.Position;
import org.warpsql.common.WarpException;
import org.warpsql.type.SqlType;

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

  /** Parses the name of a type, such as {@code DECIMAL(18, 2)}. */
  public static SqlType parseType(String text) {
    Grammar grammar = new Grammar(new Lexer(text));
    try {
      SqlType type = grammar.typeAlone().type();
      // A load does not check that its text is JSON.
      if (type.equals(SqlType.JSON)) {
        throw WarpException.unsupported("Loading a column as JSON, and not as VARCHAR to be cast,");
      }
      return type;
    } catch (ParseException failure) {
      throw grammar.syntaxError();
    }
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
