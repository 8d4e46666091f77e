package org.warpsql.function;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the last pattern that a call compiled. A constant pattern is thus compiled once, and one
 * from a column again only when it changes.
 */
public final class Compiled<T> {
  private final BiFunction<String, String, T> compiler;
  private String pattern = "";
  private String options = "";
  private @Nullable T compiled;

  /** Takes the function from a pattern and its options to their compiled form. */
  public Compiled(BiFunction<String, String, T> compiler) {
    this.compiler = compiler;
  }

  public T of(String newPattern, String newOptions) {
    if (compiled == null || !pattern.equals(newPattern) || !options.equals(newOptions)) {
      compiled = compiler.apply(newPattern, newOptions);
      pattern = newPattern;
      options = newOptions;
    }
    return compiled;
  }
}
