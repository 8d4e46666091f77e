package org.warpsql.remote.server;

import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.memory.MemoryScope;
import org.warpsql.remote.sql.QueryWriter;
import org.warpsql.remote.sql.Sql;
import org.warpsql.remote.wire.NativeReader;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.Task;
import org.warpsql.storage.Table;
import org.warpsql.type.NumberText;

/**
 * One query on a server. Its answer is read no faster than it is decoded. If the call ends first,
 * for whatever reason, the server is told to stop.
 */
final class Fetch implements Task<Reply> {
  private static final int OK = 200;

  /** An error's text is looked for in this many bytes. */
  private static final int ERROR_BYTES = 1 << 18;

  private final Transport transport;
  private final QueryContext context;
  private final MemoryScope memory;
  private final NativeReader reader;
  private final Transport.Exchange exchange;
  private Transport.@Nullable Arrival arrived;
  private @Nullable Task<Table> finishing;
  private @Nullable String broken;
  private int status = OK;
  private double bytes;
  private boolean stray;
  private boolean ended;

  /** A block is looked through again only once this much of it is here. */
  private double bytesWanted;

  Fetch(Transport transport, String parameters, QueryWriter.Request request, QueryContext context) {
    this.transport = transport;
    this.context = context;
    memory = context.memory().child();
    reader = new NativeReader(request.shape(), memory);
    String id = "warpsql-" + randomDigits() + randomDigits() + randomDigits();
    exchange = transport.post(parameters + "&query_id=" + id, request.sql() + " FORMAT Native");
    memory.onClose(
        () -> {
          if (!ended || broken != null) {
            exchange.abandon(parameters, "KILL QUERY WHERE query_id = " + Sql.text(id) + " ASYNC");
          }
        });
  }

  @Override
  public @Nullable Reply step() {
    try {
      Reply reply = finishing == null ? read() : finish(finishing);
      if (reply != null) {
        memory.close();
      }
      return reply;
    } catch (WarpException failure) {
      throw failure.code() == ErrorCode.OUT_OF_MEMORY ? tooLarge() : failure;
    }
  }

  private @Nullable Reply read() {
    if (arrived != null) {
      accept(arrived);
      arrived = null;
    }
    boolean sound = status == OK && !stray;
    if (sound && (ended || reader.unreadBytes() >= bytesWanted)) {
      NativeReader.Progress progress = reader.step();
      stray = progress == NativeReader.Progress.STRAY_BYTES;
      bytesWanted = progress == NativeReader.Progress.WORKED ? 0 : 1.25 * reader.unreadBytes() + 1;
      if (progress == NativeReader.Progress.WORKED) {
        return null;
      }
    }
    if (!ended && (sound || reader.unreadBytes() < ERROR_BYTES)) {
      Runnable resume = context.suspend();
      exchange.read(
          arrival -> {
            arrived = arrival;
            resume.run();
          });
      return null;
    }
    if (!sound || broken != null || reader.unreadBytes() > 0) {
      return failure();
    }
    finishing = reader.finish();
    return null;
  }

  private void accept(Transport.Arrival arrival) {
    broken = arrival.failure();
    status = broken == null ? arrival.status() : status;
    ended = arrival.bytes().length == 0;
    bytes += arrival.bytes().length;
    reader.add(arrival.bytes());
  }

  private @Nullable Reply finish(Task<Table> building) {
    Table table = building.step();
    return table == null ? null : new Reply.Rows(context.memory().adopt(table), bytes);
  }

  private Reply failure() {
    String otherwise = "sent an answer that is cut off, or is not ClickHouse's.";
    if (broken != null) {
      otherwise = broken;
    } else if (status != OK) {
      otherwise = "answered with HTTP status " + status + ".";
    }
    Reply.Failure failure = Reply.Failure.of(status, reader.unreadText(ERROR_BYTES), otherwise);
    return new Reply.Failure(failure.code(), transport.withoutSecrets(failure.message()));
  }

  private WarpException tooLarge() {
    return new WarpException(
        ErrorCode.OUT_OF_MEMORY,
        "The rows from the ClickHouse server passed the memory limit after "
            + NumberText.ofWhole(bytes)
            + " bytes. Select fewer columns, filter or group the rows, add a LIMIT, or raise"
            + " memoryLimit. EXPLAIN shows what is fetched.");
  }

  private static String randomDigits() {
    return Integer.toHexString((int) (Math.random() * Integer.MAX_VALUE));
  }
}
