package org.warpsql.sql;

/** How tightly each operator binds. A greater number binds more tightly. */
final class Precedence {
  static final int NONE = 0;

  /** The two arrows of JSON. They take all that is on their left, as in DuckDB. */
  static final int ARROW = 1;

  static final int OR = 2;
  static final int AND = 3;
  static final int NOT = 4;
  static final int IS = 5;
  static final int COMPARISON = 6;

  /** BETWEEN, IN and LIKE. */
  static final int MEMBERSHIP = 7;

  /** Every symbol without a level of its own, such as {@code ||}. */
  static final int OTHER = 8;

  static final int SUM = 9;
  static final int PRODUCT = 10;
  static final int POWER = 11;
  static final int TIME_ZONE = 12;
  static final int SIGN = 13;
  static final int POSTFIX = 14;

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
      case GrammarConstants.SYMBOL -> isPercentSign(token) ? NONE : ofSymbol(token.image);
      case GrammarConstants.AT, GrammarConstants.COLLATE -> TIME_ZONE;
      case GrammarConstants.DOUBLE_COLON, GrammarConstants.DOT, GrammarConstants.OPEN_BRACKET ->
          POSTFIX;
      default -> ofMembership(token);
    };
  }

  /** Returns the loosest level that the right operand of the operator at this token may have. */
  static int ofRightOperand(Lexeme token) {
    return (token.image.equals("->>") ? OTHER : ofInfix(token)) + 1;
  }

  static int ofPrefix(String symbol) {
    if (symbol.equals("#")) {
      return POSTFIX + 1;
    }
    return ofSymbol(symbol) == SUM ? SIGN : OTHER + 1;
  }

  /** Returns whether this is the last sign of {@code LIMIT 10%}, and no operator. */
  private static boolean isPercentSign(Lexeme token) {
    return token.image.equals("%") && GrammarSupport.endsClause(token.following());
  }

  private static int ofMembership(Lexeme token) {
    return token.isAmong("between in like ilike glob similar") ? MEMBERSHIP : NONE;
  }

  private static int ofSymbol(String symbol) {
    return switch (symbol) {
      case "+", "-" -> SUM;
      case "->", "->>" -> ARROW;
      case "/", "//", "%" -> PRODUCT;
      case "^", "**" -> POWER;
      default -> OTHER;
    };
  }
}
