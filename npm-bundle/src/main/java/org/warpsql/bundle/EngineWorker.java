package org.warpsql.bundle;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSExport;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.warpsql.bundle.Messages.Answer;
import org.warpsql.bundle.Messages.QueryRequest;
import org.warpsql.bundle.Messages.Settings;
import org.warpsql.bundle.Messages.Shell;
import org.warpsql.bundle.load.Loads;
import org.warpsql.bundle.load.SqlFiles;
import org.warpsql.bundle.saved.Transfer;
import org.warpsql.bundle.saved.Transfers;
import org.warpsql.common.Host;
import org.warpsql.common.WarpException;
import org.warpsql.engine.Call;
import org.warpsql.engine.Engine;
import org.warpsql.engine.Outcome;
import org.warpsql.engine.Query;
import org.warpsql.engine.ResultReader;
import org.warpsql.engine.Work;
import org.warpsql.function.Functions;
import org.warpsql.memory.MemoryScope;
import org.warpsql.runtime.Backend;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.QueryResult;
import org.warpsql.runtime.RowStream;
import org.warpsql.runtime.Task;
import org.warpsql.sql.SqlParser;

/** The engine as the worker's script sees it. The other side is worker/engine.d.ts. */
public final class EngineWorker {
  /**
   * How long the worker goes without reading its messages, and so without seeing a cancellation.
   */
  private static final double SLICE_MILLISECONDS = 8;

  private final Shell shell;
  private final Settings settings;
  private final Backends backends;
  private final Engine engine;
  private final Map<Integer, Engine> connections = new HashMap<>();
  private final Map<Integer, Call<?>> openCalls = new HashMap<>();

  private EngineWorker(Shell shell, Settings settings) {
    this.shell = shell;
    this.settings = settings;
    backends = new Backends(shell, settings);
    engine = backends.newEngine(() -> shell.requestSlice());
    if (settings.getPreaggregate()) {
      engine.enablePreaggregation();
    }
    connections.put(0, engine);
  }

  /** The module's one export. */
  @JSExport
  public static EngineWorker startEngine(Shell shell, Settings settings) {
    Host.install(new BrowserHost(shell.getZones()));
    return new EngineWorker(shell, settings);
  }

  /** Answers {@code connect}, which fails if it demands a GPU or a time zone that is not there. */
  @JSExport
  public void open(int id) {
    Backend backend = backend(settings.getBackend());
    submit(
        id,
        outcome -> {
          engine.startInZone(settings.getTimeZone());
          return engine.prepare(backend, PlainObject.create(), outcome);
        });
  }

  /** Without WebAssembly, every query does. */
  @JSExport
  public boolean needsExtras(String sql) {
    return !backends.hasWebAssembly() || ExtrasCheck.needsExtras(sql);
  }

  @JSExport
  public void query(QueryRequest request) {
    double startTime = Host.get().now();
    Engine connection = connection(request.getConnection());
    SqlFiles files = new SqlFiles(shell.getFileOpener(), request.getBaseUrl());
    ResultReader<JSObject> reader =
        (result, context) -> {
          backends.noteMissingWebAssembly(context.profile());
          return new ResultEncoder(
              result,
              files.warnings(),
              context,
              startTime,
              connection.catalog().settings().timeZone.name());
        };
    int id = request.getId();
    RowStream stream =
        request.getKind().equals("stream")
            ? (piece, context) -> sendPiece(id, piece, reader, context)
            : null;
    submit(id, outcome -> connection.query(toQuery(request, files, stream), reader, outcome));
  }

  /** Answers with the {@code Outline} of protocol.ts. */
  @JSExport
  public void outline(int id, int connectionId, String sql) {
    Engine connection = connection(connectionId);
    submit(
        id,
        outcome -> connection.inspect(() -> Reports.outline(sql, connection.catalog()), outcome));
  }

  @JSExport
  public void load(int id, int connectionId, String table, JSObject input, boolean named) {
    Engine connection = connection(connectionId);
    Work<JSObject> work = context -> Loads.start(table, input, connection, context);
    submit(id, outcome -> connection.load(table, named, work, outcome));
  }

  @JSExport
  public void connect(int id) {
    connections.put(id, engine.connect());
    PlainObject answer = PlainObject.create();
    answer.set("connection", id);
    shell.succeed(id, answer);
  }

  @JSExport
  public void disconnect(int id, int connectionId) {
    connection(connectionId).disconnect();
    connections.remove(connectionId);
    shell.succeed(id, PlainObject.create());
  }

  @JSExport
  public void withFiles(int id, Answer action) {
    submit(id, outcome -> engine.withFiles(() -> action.get(), outcome));
  }

  @JSExport
  public void transfer(Transfer transfer) {
    Transfers.queue(transfer, engine);
  }

  @JSExport
  public void attach(int id, String name, JSObject client) {
    submit(id, outcome -> RemoteCalls.attach(engine, name, client, outcome));
  }

  @JSExport
  public void detach(int id, String name) {
    submit(id, outcome -> RemoteCalls.detach(engine, name, outcome));
  }

  /** Has the host compile what a first query needs before it looks at a table. */
  @JSExport
  public void prime() {
    SqlParser.parse("SELECT a, sum(b) AS c FROM t GROUP BY a");
    Functions.isAggregate("sum");
  }

  /** Reports the present state. It waits for no other call. */
  @JSExport
  public void status(int id) {
    backends.describeGpu(gpu -> shell.succeed(id, describe(gpu)));
  }

  @JSExport
  public void cancel(int id) {
    Call<?> call = openCalls.get(id);
    if (call != null) {
      call.cancel();
    }
  }

  @JSExport
  public boolean runSlice() {
    return engine.runSlice(SLICE_MILLISECONDS);
  }

  private Engine connection(int id) {
    return Objects.requireNonNull(connections.get(id));
  }

  private static Query toQuery(QueryRequest request, SqlFiles files, @Nullable RowStream stream) {
    return new Query(
        request.getSql(),
        Parameters.decode(request.getParameters()),
        backend(request.getBackend()),
        files,
        request.isFirstRowsAnswer(),
        stream);
  }

  private void sendPiece(
      int id, QueryResult piece, ResultReader<JSObject> reader, QueryContext context) {
    // The page may take its time, and change the same tables meanwhile.
    Objects.requireNonNull(openCalls.get(id)).stepAside();
    try (MemoryScope memory = context.memory().child()) {
      Task<JSObject> encoder = reader.start(piece, context.within(memory));
      JSObject encoded = encoder.step();
      while (encoded == null) {
        encoded = encoder.step();
      }
      shell.sendPiece(id, encoded, context.suspend()::run);
    }
  }

  private JSObject describe(@Nullable JSObject gpu) {
    JSArray<JSObject> tables = new JSArray<>();
    engine.catalog().tables().forEach((name, table) -> tables.push(Reports.table(name, table)));
    PlainObject status = PlainObject.create();
    status.set("gpu", gpu);
    status.set("workers", backends.workers());
    status.set("memoryBytes", engine.allocator().usedBytes());
    if (reportsPeak(settings.getUnstable())) {
      status.set("peakBytes", engine.allocator().peakBytes());
    }
    status.set("tables", tables);
    return status;
  }

  @JSBody(params = "unstable", script = "return Boolean(unstable && unstable.reportsPeak);")
  private static native boolean reportsPeak(JSObject unstable);

  private void submit(int id, Function<Outcome<JSObject>, Call<JSObject>> queue) {
    Reply reply = new Reply(id);
    try {
      openCalls.put(id, queue.apply(reply));
    } catch (RuntimeException failure) {
      reply.failed(WarpException.from(failure));
    }
  }

  private static Backend backend(String name) {
    return switch (name) {
      case "gpu" -> Backend.GPU;
      case "cpu" -> Backend.CPU;
      default -> Backend.AUTO;
    };
  }

  private final class Reply implements Outcome<JSObject> {
    private final int id;

    Reply(int id) {
      this.id = id;
    }

    @Override
    public void succeeded(JSObject result) {
      openCalls.remove(id);
      shell.succeed(id, result);
    }

    @Override
    public void askToCommit(Runnable proceed) {
      shell.askToCommit(id, proceed::run);
    }

    @Override
    public void failed(WarpException failure) {
      openCalls.remove(id);
      shell.fail(id, Reports.error(failure));
    }
  }
}
