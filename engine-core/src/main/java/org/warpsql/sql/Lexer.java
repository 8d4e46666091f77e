package org.warpsql.sql;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Position;
import org.warpsql.common.WarpException;

/**
 * Splits SQL into the grammar's tokens. JavaCC's own scanners work on {@code long} masks, which are
 * slow in JavaScript, and cannot pair the parentheses that spare the grammar any backtracking.
 */
final class Lexer implements TokenManager {
  /** Operators of several characters, each before those that it starts with. */
  private static final String[] LONG_SYMBOLS = {
    "!~~*", "!~~", "!~*", "~~~", "~~*", "->>", "<->", "<=>", "<=", ">=", "<>", "!=", "==", "||",
    "//", "**", "::", ":=", "=>", "<<", ">>", "~~", "~*", "!~", "^@", "->", "&&", "@>", "<@"
  };

  private final String sql;
  private int offset;
  private int line = 1;
  private int column = 1;
  private int positionOffset;
  private Lexeme pending;

  /** Scans the whole text. */
  Lexer(String sql) {
    Limits.check(sql.length(), Limits.SQL_CHARACTERS, "characters of SQL", null);
    this.sql = sql;
    pending = scan();
    List<Lexeme> open = new ArrayList<>();
    int count = 0;
    for (Lexeme token = pending; token.kind != GrammarConstants.EOF; token = token.following()) {
      if (token.kind == GrammarConstants.OPEN_PAREN) {
        open.add(token);
        Limits.check(open.size(), Limits.EXPRESSION_DEPTH, "nested parentheses", token.position());
      } else if (token.kind == GrammarConstants.CLOSE_PAREN && !open.isEmpty()) {
        open.remove(open.size() - 1).closer = token;
      }
      Limits.check(++count, Limits.SQL_TOKENS, "tokens", null);
      token.next = scan();
    }
  }

  /** Returns the first token, which leads to the others, and after that the end of the text. */
  @Override
  public Token getNextToken() {
    Lexeme token = pending;
    pending = new Lexeme(GrammarConstants.EOF, "");
    pending.beginLine = line;
    pending.beginColumn = column;
    return token;
  }

  private Lexeme scan() {
    skipBlanks();
    advancePosition();
    int start = offset;
    Lexeme token = offset == sql.length() ? new Lexeme(GrammarConstants.EOF, "") : scanToken();
    token.sql = sql;
    token.offset = start;
    token.beginLine = line;
    token.beginColumn = column;
    return token;
  }

  private Lexeme scanToken() {
    char first = peek(0);
    if (isDigit(first) || (first == '.' && isDigit(peek(1)))) {
      return number();
    }
    if (first == '\'') {
      return string(false);
    }
    if (peek(1) == '\'' && (first == 'n' || first == 'N')) {
      // N'text' is short for VARCHAR 'text'.
      offset++;
      return classify("varchar");
    }
    if (peek(1) == '\'' && (first == 'e' || first == 'E')) {
      offset++;
      return string(true);
    }
    if (peek(1) == '\'' && "xXbB".indexOf(first) >= 0) {
      // DuckDB reads x'ab' as the text "xab".
      offset++;
      return new Lexeme(GrammarConstants.STRING, Name.fold("" + first) + quoted('\'', false));
    }
    if (first == '"') {
      Lexeme name = new Lexeme(GrammarConstants.IDENTIFIER, quoted('"', false));
      if (name.image.isEmpty()) {
        throw error("A name in quotes cannot be empty");
      }
      name.isName = true;
      return name;
    }
    if (first == '$' || first == '?') {
      return parameterOrDollarString();
    }
    return isLetter(first) ? word() : symbol();
  }

  private Lexeme word() {
    int start = offset;
    while (isLetter(peek(0)) || isDigit(peek(0)) || peek(0) == '$') {
      offset++;
    }
    return classify(sql.substring(start, offset));
  }

  private static Lexeme classify(String text) {
    String word = Name.fold(text);
    Keywords.Keyword keyword = Keywords.find(word);
    Lexeme token = new Lexeme(keyword == null ? GrammarConstants.IDENTIFIER : keyword.kind(), text);
    token.word = word;
    token.isName = keyword == null || !keyword.reserved();
    return token;
  }

  private Lexeme number() {
    int start = offset;
    skipDigits();
    if (peek(0) == '.') {
      offset++;
      skipDigits();
    }
    if (peek(0) == 'e' || peek(0) == 'E') {
      int marks = peek(1) == '+' || peek(1) == '-' ? 2 : 1;
      if (isDigit(peek(marks))) {
        offset += marks;
        skipDigits();
      }
    }
    return new Lexeme(GrammarConstants.NUMBER, sql.substring(start, offset).replace("_", ""));
  }

  private void skipDigits() {
    while (isDigit(peek(0))) {
      offset += peek(1) == '_' && isDigit(peek(2)) ? 2 : 1;
    }
  }

  /** Scans a string. Strings with only a line break between them are one. */
  private Lexeme string(boolean escapes) {
    StringBuilder text = new StringBuilder(quoted('\'', escapes));
    while (true) {
      int gap = 0;
      boolean newLine = false;
      while (isBlank(peek(gap))) {
        newLine |= peek(gap++) == '\n';
      }
      if (!newLine || peek(gap) != '\'') {
        return new Lexeme(GrammarConstants.STRING, text.toString());
      }
      offset += gap;
      text.append(quoted('\'', escapes));
    }
  }

  private String quoted(char quote, boolean escapes) {
    StringBuilder text = new StringBuilder();
    offset++;
    while (offset < sql.length()) {
      char letter = sql.charAt(offset++);
      if (letter == quote) {
        if (peek(0) != quote) {
          return text.toString();
        }
        offset++;
      } else if (escapes && letter == '\\' && offset < sql.length()) {
        letter = escaped(sql.charAt(offset++));
      }
      text.append(letter);
    }
    throw error("The quote " + quote + " is never closed");
  }

  private char escaped(char letter) {
    if (isDigit(letter) || letter == 'x' || letter == 'u' || letter == 'U') {
      throw WarpException.unsupported("A numeric escape in a string")
          .at(new Position(line, column));
    }
    int index = "bfnrt".indexOf(letter);
    return index < 0 ? letter : "\b\f\n\r\t".charAt(index);
  }

  private Lexeme parameterOrDollarString() {
    boolean dollar = peek(0) == '$';
    int start = ++offset;
    boolean named = dollar && !isDigit(peek(0));
    while (isDigit(peek(0)) || (named && isLetter(peek(0)))) {
      offset++;
    }
    String key = sql.substring(start, offset);
    if (named && peek(0) == '$') {
      String tag = "$" + key + "$";
      int textStart = offset + 1;
      int end = sql.indexOf(tag, textStart);
      if (end < 0) {
        throw error("The quote " + tag + " is never closed");
      }
      offset = end + tag.length();
      return new Lexeme(GrammarConstants.STRING, sql.substring(textStart, end));
    }
    if (dollar && key.isEmpty()) {
      throw error("Syntax error at \"$\"");
    }
    return new Lexeme(GrammarConstants.PLACEHOLDER, key);
  }

  private Lexeme symbol() {
    char first = peek(0);
    String text = String.valueOf(first);
    if ("~>=|/*:<@&-".indexOf(peek(1)) >= 0) {
      for (String candidate : LONG_SYMBOLS) {
        if (sql.startsWith(candidate, offset)) {
          text = candidate;
          break;
        }
      }
    }
    offset += text.length();
    return new Lexeme(symbolKind(text), text);
  }

  private int symbolKind(String text) {
    return switch (text) {
      case "(" -> GrammarConstants.OPEN_PAREN;
      case ")" -> GrammarConstants.CLOSE_PAREN;
      case "[" -> GrammarConstants.OPEN_BRACKET;
      case "]" -> GrammarConstants.CLOSE_BRACKET;
      case "{" -> GrammarConstants.OPEN_BRACE;
      case "}" -> GrammarConstants.CLOSE_BRACE;
      case "," -> GrammarConstants.COMMA;
      case ";" -> GrammarConstants.SEMICOLON;
      case "." -> GrammarConstants.DOT;
      case ":" -> GrammarConstants.COLON;
      case "::" -> GrammarConstants.DOUBLE_COLON;
      case ":=", "=>" -> GrammarConstants.ASSIGN;
      case "*" -> GrammarConstants.STAR;
      case "=" -> GrammarConstants.EQUALS;
      case "==", "<>", "!=", "<", "<=", ">", ">=" -> GrammarConstants.COMPARISON;
      default -> {
        if ("+-*/%^|&<>~!@#".indexOf(text.charAt(0)) < 0) {
          throw error("Syntax error at \"" + text + "\"");
        }
        yield GrammarConstants.SYMBOL;
      }
    };
  }

  private void skipBlanks() {
    while (true) {
      if (isBlank(peek(0))) {
        offset++;
      } else if (peek(0) == '-' && peek(1) == '-') {
        while (offset < sql.length() && peek(0) != '\n' && peek(0) != '\r') {
          offset++;
        }
      } else if (peek(0) == '/' && peek(1) == '*') {
        skipComment();
      } else {
        return;
      }
    }
  }

  private void skipComment() {
    advancePosition();
    int depth = 0;
    do {
      if (offset >= sql.length()) {
        throw error("The comment is never closed");
      }
      int change = sql.startsWith("/*", offset) ? 1 : sql.startsWith("*/", offset) ? -1 : 0;
      depth += change;
      offset += change == 0 ? 1 : 2;
    } while (depth > 0);
  }

  /** Moves the line and column up to the offset. Columns count UTF-16 units, as editors do. */
  private void advancePosition() {
    for (; positionOffset < offset; positionOffset++) {
      if (sql.charAt(positionOffset) == '\n') {
        line++;
        column = 0;
      }
      column++;
    }
  }

  private char peek(int ahead) {
    return offset + ahead < sql.length() ? sql.charAt(offset + ahead) : 0;
  }

  private WarpException error(String message) {
    return new WarpException(ErrorCode.SYNTAX, message, new Position(line, column));
  }

  private static boolean isDigit(char letter) {
    return letter >= '0' && letter <= '9';
  }

  private static boolean isLetter(char letter) {
    return (letter >= 'a' && letter <= 'z')
        || (letter >= 'A' && letter <= 'Z')
        || letter == '_'
        || (letter >= 0x80 && !isBlank(letter));
  }

  /** Includes the Unicode spaces that come along when SQL is pasted from a page. */
  private static boolean isBlank(char letter) {
    if (letter < 0x80) {
      return letter == ' ' || (letter >= '\t' && letter <= '\r');
    }
    return letter == 0xA0
        || (letter >= 0x2000 && letter <= 0x200F)
        || letter == 0x202F
        || letter == 0x205F
        || letter == 0x2060
        || letter == 0x3000
        || letter == 0xFEFF;
  }
}
