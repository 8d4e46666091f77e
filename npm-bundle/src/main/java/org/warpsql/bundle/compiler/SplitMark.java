package org.warpsql.bundle.compiler;

/** How the compiler tells the bundler of a split point. No call of it is left in the bundle. */
public final class SplitMark {
  private SplitMark() {}

  /**
   * Marks the calling method.
   *
   * @param point the method's name, its chunk, and what it returns without the chunk if it is
   *     optional, with spaces between them
   */
  public static void mark(String point) {
    throw new IllegalStateException("The bundler did not remove the mark of " + point);
  }
}
