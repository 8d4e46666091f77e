package org.warpsql.bundle.load;

import org.jspecify.annotations.Nullable;
import org.warpsql.common.WarpException;
import org.warpsql.memory.MemoryScope;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.Task;

/** Gives a source's parts one at a time, suspending the call while each is made. */
final class Feed implements Task<Input.Part> {
  private final Input input;
  private final QueryContext context;
  private Input.@Nullable Part received;

  /** Starts the source. It is closed with the call's memory, which is how it is cancelled. */
  Feed(Input input, QueryContext context) {
    this.input = input;
    this.context = context;
    MemoryScope memory = context.memory().child();
    memory.onClose(() -> input.close());
    input.start(bytes -> charge(memory, bytes));
  }

  Input input() {
    return input;
  }

  @Override
  public Input.@Nullable Part step() {
    Input.Part part = received;
    received = null;
    if (part == null) {
      Runnable resume = context.suspend();
      input.next(
          next -> {
            received = next;
            resume.run();
          });
    } else if (part.getKind().equals("failure")) {
      throw Translation.failure(part);
    }
    return part;
  }

  private static @Nullable String charge(MemoryScope memory, double bytes) {
    if (bytes < 0) {
      memory.unreserve(-bytes);
      return null;
    }
    try {
      memory.reserve(bytes);
      return null;
    } catch (WarpException failure) {
      return failure.getMessage();
    }
  }
}
