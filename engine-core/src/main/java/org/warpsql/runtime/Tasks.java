package org.warpsql.runtime;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Puts tasks one after the other. */
public final class Tasks {
  private Tasks() {}

  public static <T> Task<T> done(T result) {
    return () -> result;
  }

  /** Runs a task, and then the one that its result leads to. */
  public static <A, B> Task<B> then(Task<A> first, Function<A, Task<B>> next) {
    return new Task<>() {
      private @Nullable Task<B> second;

      @Override
      public @Nullable B step() {
        if (second != null) {
          return second.step();
        }
        A result = first.step();
        if (result != null) {
          second = next.apply(result);
        }
        return null;
      }
    };
  }

  /** Runs a task, and converts its result in the same step. */
  public static <A, B> Task<B> map(Task<A> task, Function<A, B> conversion) {
    return () -> {
      A result = task.step();
      return result == null ? null : conversion.apply(result);
    };
  }
}
