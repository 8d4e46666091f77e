package org.warpsql.bundle.load;

import java.util.function.Consumer;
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
    return await(receiver -> input.next(receiver));
  }

  /** Returns a task that ends when the engine's extras are here. No part may be on its way. */
  Task<Input.Part> extras() {
    return () -> await(receiver -> input.fetchExtras(receiver));
  }

  private Input.@Nullable Part await(Consumer<Input.Receiver> request) {
    Input.Part part = received;
    received = null;
    if (part == null) {
      Runnable resume = context.suspend();
      request.accept(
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
