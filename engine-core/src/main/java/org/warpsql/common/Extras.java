package org.warpsql.common;

/**
 * The part of the engine that a page fetches after the core, which is enough to load a file and to
 * filter, group and sort a table. Parsing scripts is much of the time to a first answer.
 *
 * <p>The build moves each method that starts with {@link #require} into the extras, with all that
 * only such methods reach. Such a method may be called within a statement, which starts again once
 * the extras have come, or after {@link Host#fetchExtras}. A load or a class's initializer cannot
 * start again, so it must not call one.
 */
public final class Extras {
  private Extras() {}

  /** An {@link Error}, so that no handler of a failing expression takes it for its own. */
  public static final class Missing extends Error {
    private static final long serialVersionUID = 1L;
  }

  /** Throws {@link Missing} unless the extras are here. */
  public static void require() {
    if (!Host.get().hasExtras()) {
      throw new Missing();
    }
  }
}
