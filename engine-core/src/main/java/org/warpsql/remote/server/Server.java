package org.warpsql.remote.server;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.catalog.Schema;
import org.warpsql.plan.Plan;
import org.warpsql.remote.sql.QueryWriter;
import org.warpsql.remote.sql.RemoteTable;
import org.warpsql.remote.sql.ServerDialect;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.Task;
import org.warpsql.storage.Table;

/**
 * One attached database.
 *
 * @param parameters the settings for each request, as a URL's query string
 * @param tables by their outlines in the schema
 * @param aliasPrefix a text that no column's name starts with
 */
record Server(
    Schema schema,
    Transport transport,
    String parameters,
    boolean legacy,
    Map<Table, RemoteTable> tables,
    String aliasPrefix) {
  String name() {
    return schema.database();
  }

  QueryWriter.@Nullable Request write(Plan plan, ServerDialect.Reach reach) {
    return new QueryWriter(new ServerDialect(legacy, reach), tables, aliasPrefix).write(plan);
  }

  Task<Reply> send(QueryWriter.Request request, QueryContext context) {
    return new Fetch(transport, parameters, request, context);
  }
}
