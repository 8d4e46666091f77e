package org.warpsql.remote;

import java.net.http.HttpResponse;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.warpsql.common.WarpException;
import org.warpsql.engine.Engine;
import org.warpsql.engine.JvmDatabase;
import org.warpsql.engine.Outcome;
import org.warpsql.remote.server.AttachedDatabases;
import org.warpsql.remote.server.Transport;
import org.warpsql.runtime.OperatorProfile;
import org.warpsql.testkit.Answer;
import org.warpsql.testkit.SqlRunner;

/** An engine on the JVM with a warehouse attached as {@code w}. Closing it checks for leaks. */
final class AttachedDatabase implements SqlRunner {
  /** Small and odd, so that answers are cut at every kind of place. */
  private static final int PIECE_BYTES = 61;

  private final JvmDatabase database = new JvmDatabase();

  AttachedDatabase(Warehouse warehouse) {
    Engine engine = database.engine();
    Transport transport = new JvmTransport(warehouse.url());
    engine.alone(
        context -> AttachedDatabases.attach("w", "dw", transport, engine.catalog(), context),
        new Outcome<String>() {
          @Override
          public void succeeded(String name) {}

          @Override
          public void failed(WarpException failure) {
            throw failure;
          }
        });
    database.query("SELECT 'the call before this one has ended'");
  }

  @Override
  public Answer run(String sql) {
    return database.run(sql);
  }

  /** Returns the requests of the last statement that succeeded. */
  List<OperatorProfile> fetches() {
    return database.lastProfile().operators().stream().filter(step -> step.sql() != null).toList();
  }

  @Override
  public void close() {
    database.close();
  }

  private record JvmTransport(String url) implements Transport {
    @Override
    public Exchange post(String parameters, String sql) {
      HttpResponse<byte[]> response = Warehouse.post(url + "?" + parameters, sql);
      return new Exchange() {
        private int position;

        @Override
        public void read(Consumer<Arrival> receiver) {
          int start = position;
          position = Math.min(response.body().length, start + PIECE_BYTES);
          byte[] piece = Arrays.copyOfRange(response.body(), start, position);
          receiver.accept(new Arrival(response.statusCode(), piece, null));
        }

        @Override
        public void abandon(String stopParameters, String stopSql) {
          // The whole answer has come, so the server has nothing to stop.
        }
      };
    }

    @Override
    public String withoutSecrets(String message) {
      return message;
    }
  }
}
