package org.warpsql.bundle;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSProperty;
import org.teavm.jso.typedarrays.Int8Array;
import org.warpsql.engine.Call;
import org.warpsql.engine.Engine;
import org.warpsql.engine.Outcome;
import org.warpsql.remote.server.AttachedDatabases;
import org.warpsql.remote.server.Transport;

/** The calls {@code attach} and {@code detach}. The other side is remote/clickhouse.ts. */
final class RemoteCalls {
  private RemoteCalls() {}

  /** The HTTP client for one database. */
  interface Client extends JSObject {
    @JSProperty
    String getDatabase();

    Posted post(String parameters, String sql);

    String withoutSecrets(String message);
  }

  /** One request. */
  interface Posted extends JSObject {
    void read(Receiver receiver);

    void abandon(String parameters, String sql);
  }

  /** Takes a {@link Transport.Arrival}. */
  @JSFunctor
  interface Receiver extends JSObject {
    void accept(int status, Int8Array bytes, @Nullable String failure);
  }

  static Call<JSObject> attach(
      Engine engine, String name, JSObject given, Outcome<JSObject> outcome) {
    Client client = (Client) given;
    Transport transport = new HostTransport(client);
    return engine.alone(
        context ->
            AttachedDatabases.attach(
                    name, client.getDatabase(), transport, engine.catalog(), context)
                .map(attached -> PlainObject.create()),
        outcome);
  }

  static Call<JSObject> detach(Engine engine, String name, Outcome<JSObject> outcome) {
    return engine.alone(
        context ->
            context.commit(
                () -> {
                  AttachedDatabases.detach(name, engine.catalog());
                  return PlainObject.create();
                }),
        outcome);
  }

  private static final class HostTransport implements Transport {
    private final Client client;

    HostTransport(Client client) {
      this.client = client;
    }

    @Override
    public Exchange post(String parameters, String sql) {
      Posted posted = client.post(parameters, sql);
      return new Exchange() {
        @Override
        public void read(Consumer<Arrival> receiver) {
          posted.read(
              (status, bytes, failure) ->
                  receiver.accept(new Arrival(status, bytes.copyToJavaArray(), failure)));
        }

        @Override
        public void abandon(String stopParameters, String stopSql) {
          posted.abandon(stopParameters, stopSql);
        }
      };
    }

    @Override
    public String withoutSecrets(String message) {
      return client.withoutSecrets(message);
    }
  }
}
