package org.warpsql.sql;

import java.util.List;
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
      return grammar.typeAlone().type();
    } catch (ParseException failure) {
      throw grammar.syntaxError();
    }
  }
}
