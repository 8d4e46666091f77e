package org.warpsql.remote;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;

/** A real ClickHouse on loopback, with an empty database called {@code dw}. */
public interface Warehouse extends AutoCloseable {
  HttpClient HTTP = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  String url();

  /** Makes a table in {@code dw} and fills it from the text that follows an INSERT's table name. */
  void createTable(String name, String columns, String rows);

  @Override
  void close();

  /** Runs a statement as the administrator, and returns its answer as text. */
  default String execute(String sql) {
    return execute(url(), sql);
  }

  static String execute(String url, String sql) {
    HttpResponse<byte[]> response = post(url, sql);
    String text = new String(response.body(), StandardCharsets.UTF_8);
    if (response.statusCode() != 200) {
      throw new IllegalStateException(text);
    }
    return text.strip();
  }

  static HttpResponse<byte[]> post(String url, String sql) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(url))
            .POST(HttpRequest.BodyPublishers.ofString(sql))
            .build();
    return HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofByteArray()).join();
  }
}
