package org.warpsql.remote.server;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The host's HTTP client for one server. It alone knows the address and the credentials. */
public interface Transport {
  /**
   * The next part of a response.
   *
   * @param bytes none at the end
   * @param failure why no more can be read, or null
   */
  record Arrival(int status, byte[] bytes, @Nullable String failure) {}

  /** One request and its response. */
  interface Exchange {
    /** Calls back once, with the next part of the response. */
    void read(Consumer<Arrival> receiver);

    /** Stops reading, and sends a request that stops the server's work. Its answer is ignored. */
    void abandon(String parameters, String sql);
  }

  /**
   * Posts a statement.
   *
   * @param parameters the query string for the URL
   */
  Exchange post(String parameters, String sql);

  /** Returns a server's message without the credentials that it may repeat. */
  String withoutSecrets(String message);
}
