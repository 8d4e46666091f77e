package org.warpsql.bundle.saved;

import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.typedarrays.Int32Array;
import org.teavm.jso.typedarrays.Int8Array;
import org.warpsql.bundle.Reports;
import org.warpsql.catalog.Catalog;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.engine.Call;
import org.warpsql.engine.Engine;
import org.warpsql.engine.Outcome;
import org.warpsql.engine.Work;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.Task;
import org.warpsql.snapshot.ByteSink;
import org.warpsql.snapshot.ByteSource;
import org.warpsql.snapshot.SnapshotReader;
import org.warpsql.snapshot.SnapshotWriter;

/** Runs a {@link Transfer} as a call of the engine. */
public final class Transfers implements ByteSink, ByteSource {
  private final Transfer transfer;
  private final Catalog catalog;
  private final QueryContext context;
  private final Workspace work;

  private Transfers(Transfer transfer, Engine engine, QueryContext context) {
    this.transfer = transfer;
    this.context = context;
    catalog = engine.catalog();
    work = new Workspace(engine.executor().loops(), context.memory());
  }

  public static void queue(Transfer transfer, Engine engine) {
    Queued queued = new Queued(transfer, engine);
    queued.call =
        transfer.isRestore() ? engine.alone(queued, queued) : engine.readingAll(queued, queued);
    transfer.queued(queued.call::cancel);
  }

  private Task<Boolean> save() {
    SnapshotWriter snapshot = new SnapshotWriter(work, catalog);
    return await(done -> transfer.start(snapshot.tableBytes(), done))
        .then(started -> snapshot.write(this))
        .map(written -> true);
  }

  private Task<Boolean> restore() {
    if (catalog.transaction() != null) {
      throw new WarpException(
          ErrorCode.BAD_INPUT,
          "A database cannot be restored in a transaction. End it with COMMIT or ROLLBACK");
    }
    return await(done -> transfer.start(0, done))
        .then(started -> SnapshotReader.read(work, this))
        .then(
            snapshot ->
                context.commit(
                    () -> {
                      snapshot.replace(catalog);
                      return true;
                    }));
  }

  @Override
  public Task<?> write(byte[] bytes, int length, int tag) {
    return await(done -> transfer.write(Int8Array.fromJavaArray(bytes), length, tag, done));
  }

  @Override
  public int[] earlierGroups(String table) {
    return transfer.earlierGroups(table).toJavaArray();
  }

  @Override
  public void noteGroups(String table, int[] ends) {
    transfer.noteGroups(table, Int32Array.fromJavaArray(ends));
  }

  @Override
  public Task<Boolean> holds(double count) {
    return await(done -> transfer.holds(count, done));
  }

  @Override
  public Task<Boolean> read(byte[] target, int count) {
    return await(done -> transfer.read(Int8Array.fromJavaArray(target), count, done));
  }

  /** Returns a task that starts a step of the script, and is suspended until that answers. */
  private Task<Boolean> await(Consumer<Transfer.Callback> step) {
    return new Task<>() {
      private @Nullable Boolean answer;

      @Override
      public @Nullable Boolean step() {
        if (answer == null) {
          Runnable resume = context.suspend();
          step.accept(
              given -> {
                answer = given;
                resume.run();
              });
        }
        return answer;
      }
    };
  }

  /** Starts a transfer when its turn comes, and tells the script how it ends. */
  private static final class Queued implements Work<Boolean>, Outcome<Boolean> {
    private final Transfer transfer;
    private final Engine engine;
    private @Nullable Call<Boolean> call;

    Queued(Transfer transfer, Engine engine) {
      this.transfer = transfer;
      this.engine = engine;
    }

    @Override
    public Task<Boolean> start(QueryContext context) {
      Transfers steps = new Transfers(transfer, engine, context);
      if (transfer.isRestore()) {
        return steps.restore();
      }
      Task<Boolean> saving = steps.save();
      Objects.requireNonNull(call).stepAside();
      return saving;
    }

    @Override
    public void succeeded(Boolean result) {
      transfer.ended(null);
    }

    @Override
    public void failed(WarpException failure) {
      transfer.ended(Reports.error(failure));
    }

    @Override
    public void askToCommit(Runnable proceed) {
      transfer.askToCommit(proceed::run);
    }
  }
}
