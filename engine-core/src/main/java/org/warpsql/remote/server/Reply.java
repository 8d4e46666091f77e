package org.warpsql.remote.server;

import java.util.List;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.storage.Table;

/** How a request ended: with all of its rows, or with none. */
sealed interface Reply {
  /** An answer, which lives as long as the call's memory. */
  record Rows(Table table, double bytes) implements Reply {}

  /**
   * A failure.
   *
   * @param code the server's number for it, or 0 if the server gave none
   */
  record Failure(int code, String message) implements Reply {
    private static final String CODE_MARK = "Code: ";
    private static final int MAX_SHOWN = 600;
    private static final int TRIPPED_GUARD = 395;
    private static final List<Integer> REFUSED_LOGIN = List.of(192, 193, 194, 195, 516);
    private static final List<Integer> LOST_SHARD = List.of(32, 209, 210, 279, 519);

    /** Errors in the SQL itself: its syntax or size, a function, or the types of arguments. */
    private static final List<Integer> REJECTED_SQL =
        List.of(10, 42, 43, 44, 46, 48, 49, 53, 62, 70, 167, 168, 171, 215, 306, 386);

    /** Reads the text that came in the place of an answer, or after a part of one. */
    static Failure of(int status, String text, String otherwise) {
      int start = text.indexOf(CODE_MARK);
      int code = start < 0 ? 0 : numberAt(text, start + CODE_MARK.length());
      if (status == 401 || REFUSED_LOGIN.contains(code) || (status == 403 && code == 0)) {
        return new Failure(
            code, "refused the login. Check the user, the password and the headers.");
      }
      if (code == 0) {
        return new Failure(0, otherwise);
      }
      int end = text.indexOf("\r\n__exception__", start);
      String message = text.substring(start, end < 0 ? text.length() : end).trim();
      String shown = message.length() > MAX_SHOWN ? message.substring(0, MAX_SHOWN) + "…" : message;
      return new Failure(
          code, (LOST_SHARD.contains(code) ? "could not reach a shard: " : "failed: ") + shown);
    }

    boolean isTrippedGuard() {
      return code == TRIPPED_GUARD;
    }

    boolean isRejectedSql() {
      return REJECTED_SQL.contains(code);
    }

    boolean isRefusedLogin() {
      return REFUSED_LOGIN.contains(code);
    }

    WarpException toException(String database) {
      return new WarpException(
          ErrorCode.IO, "The ClickHouse server of \"" + database + "\" " + message);
    }

    private static int numberAt(String text, int start) {
      int number = 0;
      for (int at = start; at < text.length() && Character.isDigit(text.charAt(at)); at++) {
        number = number * 10 + (text.charAt(at) - '0');
      }
      return number;
    }
  }
}
