package org.warpsql.sql;

/** How tightly each operator binds. A greater number binds more tightly. */
final class Precedence {
  static final int NONE = 0;
  static final int OR = 1;
  static final int AND = 2;
  static final int NOT = 3;
  static final int IS = 4;
  static final int COMPARISON = 5;

  /** BETWEEN, IN and LIKE. */
  static final int MEMBERSHIP = 6;

  /** Every symbol without a level of its own, such as {@code ||}. */
  static final int OTHER = 7;

  static final int SUM = 8;
  static final int PRODUCT = 9;
  static final int POWER = 10;
  static final int TIME_ZONE = 11;
  static final int SIGN = 12;
  static final int POSTFIX = 13;

  private Precedence() {}

  /** Returns the level of the operator that this token starts after an operand, or NONE. */
  static int ofInfix(Lexeme token) {
    return switch (token.kind) {
      case GrammarConstants.OR -> OR;
      case GrammarConstants.AND -> AND;
      case GrammarConstants.IS, GrammarConstants.ISNULL, GrammarConstants.NOTNULL -> IS;
      case GrammarConstants.EQUALS, GrammarConstants.COMPARISON -> COMPARISON;
      case GrammarConstants.NOT -> {
        Lexeme negated = token.following();
        yield negated.kind == GrammarConstants.NULL ? IS : ofMembership(negated);
      }
      case GrammarConstants.STAR -> PRODUCT;
      case GrammarConstants.SYMBOL -> ofSymbol(token.image);
      case GrammarConstants.AT, GrammarConstants.COLLATE -> TIME_ZONE;
      case GrammarConstants.DOUBLE_COLON, GrammarConstants.DOT, GrammarConstants.OPEN_BRACKET ->
          POSTFIX;
      default -> ofMembership(token);
    };
  }

  static int ofPrefix(String symbol) {
    return ofSymbol(symbol) == SUM ? SIGN : OTHER + 1;
  }

  private static int ofMembership(Lexeme token) {
    return switch (token.word) {
      case "between", "in", "like", "ilike", "glob", "similar" -> MEMBERSHIP;
      default -> NONE;
    };
  }

  private static int ofSymbol(String symbol) {
    return switch (symbol) {
      case "+", "-" -> SUM;
      case "/", "//", "%" -> PRODUCT;
      case "^", "**" -> POWER;
      default -> OTHER;
    };
  }
}
