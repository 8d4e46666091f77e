package org.warpsql.function;

import java.math.BigInteger;
import org.warpsql.common.Host;
import org.warpsql.expr.Expr;
import org.warpsql.function.cast.NumberParser;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;

/** Gives the literals of SQL text their types. */
public final class Literals {
  private Literals() {}

  /** Returns a quoted string, which takes whatever type its context asks for. */
  public static Expr.Constant string(String text) {
    return new Expr.Constant(SqlType.VARCHAR, text, true);
  }

  /** Returns an INTEGER as if it were written in the query. */
  public static Expr.Constant integer(int value) {
    return new Expr.Constant(SqlType.INTEGER, value, true);
  }

  /** Returns a number from its token, which may have a minus sign and underscores. */
  public static Expr.Constant number(String token) {
    String text = token.replace("_", "");
    int point = text.indexOf('.');
    int digits = text.length() - (text.startsWith("-") ? 1 : 0) - (point < 0 ? 0 : 1);
    boolean plain = text.indexOf('e') < 0 && text.indexOf('E') < 0;
    if (plain && point < 0 && digits < 10) {
      return integer(Integer.parseInt(text));
    }
    if (plain && point >= 0 && digits <= SqlType.MAX_DECIMAL_PRECISION) {
      BigInteger stored = new BigInteger(text.replace(".", ""));
      return new Expr.Constant(SqlType.decimal(digits, text.length() - point - 1), stored);
    }
    BigInteger whole = plain && point < 0 ? NumberParser.parseScaled(text, 0) : null;
    if (whole == null
        || whole.bitLength() > 128
        || (whole.bitLength() == 128 && whole.signum() < 0)) {
      return new Expr.Constant(SqlType.DOUBLE, Host.get().parseDouble(text));
    }
    if (!Numbers.fits(whole, SqlType.HUGEINT)) {
      return new Expr.Constant(SqlType.UHUGEINT, whole, true);
    }
    if (Numbers.fits(whole.abs(), SqlType.INTEGER)) {
      return integer(whole.intValue());
    }
    SqlType type = Numbers.fits(whole, SqlType.BIGINT) ? SqlType.BIGINT : SqlType.HUGEINT;
    return new Expr.Constant(type, whole, true);
  }
}
