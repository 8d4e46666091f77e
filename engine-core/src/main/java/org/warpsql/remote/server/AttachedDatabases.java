package org.warpsql.remote.server;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.warpsql.catalog.Attachments;
import org.warpsql.catalog.Catalog;
import org.warpsql.catalog.Schema;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.plan.Plan;
import org.warpsql.remote.plan.PlanWalks;
import org.warpsql.remote.plan.SendJoinKeys;
import org.warpsql.remote.sql.ServerDialect;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;

/** The attached databases of one catalog. */
public final class AttachedDatabases implements Attachments {
  private final Map<String, Server> servers = new LinkedHashMap<>();

  private AttachedDatabases() {}

  /**
   * Returns the task that reads a database's tables from its server, and adds them to a catalog.
   *
   * @param database its name on the server, or empty for the user's default
   */
  public static Task<String> attach(
      String name, String database, Transport transport, Catalog catalog, QueryContext context) {
    String key = Catalog.key(name);
    if (name.isEmpty()
        || key.equals(Catalog.INFORMATION_SCHEMA)
        || catalog.findSchema(List.of(name)) != null) {
      throw new WarpException(
          ErrorCode.BINDING, "Cannot attach as \"" + name + "\": the name is empty or in use");
    }
    AttachedDatabases all =
        catalog.attachments() instanceof AttachedDatabases known ? known : new AttachedDatabases();
    Handshake handshake = new Handshake(name, database, transport, context);
    return handshake
        .listColumns()
        .then(
            columns ->
                context.commit(
                    () -> {
                      all.servers.put(key, handshake.describe(columns));
                      catalog.setAttachments(all);
                      return name;
                    }));
  }

  /** Forgets a database, or fails if none has the name. Tables that were made from it stay. */
  public static void detach(String name, Catalog catalog) {
    Server server =
        catalog.attachments() instanceof AttachedDatabases all
            ? all.servers.remove(Catalog.key(name))
            : null;
    if (server == null) {
      throw new WarpException(ErrorCode.BINDING, "No database is attached as \"" + name + "\"");
    }
    server.schema().clear();
  }

  @Override
  public List<Schema> schemas() {
    List<Schema> schemas = new ArrayList<>();
    servers.values().forEach(server -> schemas.add(server.schema()));
    return schemas;
  }

  @Override
  public Task<Plan> fetch(Plan plan, Caller caller, boolean explaining) {
    if (!PlanWalks.readsAttached(plan)) {
      return Tasks.done(plan);
    }
    List<Server> all = new ArrayList<>(servers.values());
    return SendJoinKeys.rewrite(plan, caller::collect)
        .then(
            filtered ->
                new Attempt(
                        filtered, all, ServerDialect.Reach.GUARDED, caller.context(), explaining)
                    .start());
  }
}
