package org.warpsql.sql;

import org.jspecify.annotations.Nullable;
import org.warpsql.common.Position;

/** A token with what the grammar asks of it. The image of a string or a name has no quotes. */
final class Lexeme extends Token {
  private static final long serialVersionUID = 1L;

  /** The text in lower case if this is a word without quotes, and otherwise empty. */
  String word = "";

  /** Whether this can name a column or a table. */
  boolean isName;

  /** For an opening parenthesis, the one that closes it. */
  @Nullable Lexeme closer;

  /** The whole text, and where in it this token starts. */
  String sql = "";

  int offset;

  Lexeme(int kind, String image) {
    super(kind, image);
  }

  /** Returns whether this is one of some keywords, given with spaces between them. */
  boolean isAmong(String words) {
    return Keywords.isAmong(word, words);
  }

  Position position() {
    return new Position(beginLine, beginColumn);
  }

  /** Returns the token after this one. The end of the text follows itself. */
  Lexeme following() {
    return next == null ? this : (Lexeme) next;
  }
}
