package org.warpsql.sql;

/**
 * Ends a parse, after which {@link GrammarSupport#syntaxError} says why. JavaCC would generate one
 * that reads a system property, and so brings tables and threads into the bundle.
 */
final class ParseException extends Exception {
  private static final long serialVersionUID = 1L;

  ParseException() {}

  ParseException(String message) {
    super(message);
  }
}
