package org.warpsql.remote.server;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Host;
import org.warpsql.memory.MemoryScope;
import org.warpsql.optimize.Optimizer;
import org.warpsql.plan.Plan;
import org.warpsql.remote.plan.PlanWalks;
import org.warpsql.remote.plan.PushDown;
import org.warpsql.remote.plan.Servers;
import org.warpsql.remote.sql.QueryWriter;
import org.warpsql.remote.sql.ServerDialect;
import org.warpsql.runtime.OperatorProfile;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Table;
import org.warpsql.storage.TableBuilder;
import org.warpsql.type.Field;
import org.warpsql.type.NumberText;

/**
 * Cuts a plan into the parts that servers compute and the rest, and fetches those parts. If a guard
 * trips, or a server rejects the SQL, another attempt sends less.
 */
final class Attempt implements Servers {
  private final Plan plan;
  private final List<Server> servers;
  private final ServerDialect.Reach reach;
  private final QueryContext call;
  private final boolean explaining;

  /** Holds the answers, so that an attempt that is given up frees them. */
  private final QueryContext context;

  private final Map<Plan, Plan> scans = new IdentityHashMap<>();

  /** A subtree that one request computes. */
  private record Part(Plan plan, Server server, QueryWriter.Request request) {}

  Attempt(
      Plan plan,
      List<Server> servers,
      ServerDialect.Reach reach,
      QueryContext call,
      boolean explaining) {
    this.plan = plan;
    this.servers = servers;
    this.reach = reach;
    this.call = call;
    this.explaining = explaining;
    context = call.within(call.memory().child());
  }

  /** Gives the plan of what is left to do here. */
  Task<Plan> start() {
    Plan reshaped = PushDown.reshape(plan, this);
    List<Part> parts = new ArrayList<>();
    PlanWalks.replace(
        reshaped,
        node -> {
          // A subplan that is read as it stands is fetched once, for all its readers.
          Part part = node instanceof Plan.SubplanScan ? null : partFor(node);
          if (part == null) {
            return null;
          }
          parts.add(part);
          return node;
        });
    return fetch(reshaped, parts);
  }

  @Override
  public boolean canCompute(Plan candidate) {
    return partFor(candidate) != null;
  }

  private @Nullable Part partFor(Plan node) {
    for (Server server : servers) {
      QueryWriter.Request request = server.write(node, reach);
      if (request != null) {
        return new Part(node, server, request);
      }
    }
    return null;
  }

  private Task<Plan> fetch(Plan reshaped, List<Part> parts) {
    if (parts.isEmpty()) {
      return Tasks.done(Optimizer.optimize(PlanWalks.replace(reshaped, scans::get)));
    }
    Part part = parts.get(0);
    String name = part.server().name();
    OperatorProfile profile = call.profile().addOperator("Fetch", "\"" + name + "\" computes it.");
    double started = Host.get().now();
    return (explaining ? Tasks.done(noRows(part)) : part.server().send(part.request(), context))
        .then(
            reply -> {
              profile.addMilliseconds(Host.get().now() - started);
              if (!(reply instanceof Reply.Rows rows)) {
                profile.setRequest(part.request().sql(), 0);
                return giveUp(part, (Reply.Failure) reply, profile);
              }
              profile.setRequest(part.request().sql(), rows.bytes());
              profile.addRows(rows.table().rowCount(), rows.table().rowCount());
              if (!explaining) {
                profile.place(
                    false, "\"" + name + "\" sent " + NumberText.ofWhole(rows.bytes()) + " bytes.");
              }
              scans.put(part.plan(), scan(part, rows.table()));
              return fetch(reshaped, parts.subList(1, parts.size()));
            });
  }

  private Task<Plan> giveUp(Part part, Reply.Failure failure, OperatorProfile profile) {
    boolean tripped =
        reach == ServerDialect.Reach.GUARDED
            && failure.isTrippedGuard()
            && part.request().sql().contains(ServerDialect.GUARD);
    if (!tripped && (reach == ServerDialect.Reach.COLUMNS || !failure.isRejectedSql())) {
      throw failure.toException(part.server().name());
    }
    profile.place(
        false,
        tripped
            ? "The server met a value that it would compute differently, so less is sent."
            : "The server rejected the SQL, so only columns are fetched. It " + failure.message());
    context.memory().close();
    ServerDialect.Reach less =
        tripped ? ServerDialect.Reach.UNGUARDED : ServerDialect.Reach.COLUMNS;
    return new Attempt(plan, servers, less, call, explaining).start();
  }

  private Reply noRows(Part part) {
    List<Field> fields = new ArrayList<>();
    part.request().shape().outputs().forEach(output -> fields.add(output.field()));
    MemoryScope memory = context.memory();
    return new Reply.Rows(memory.adopt(TableBuilder.create(memory, fields).finish()), 0);
  }

  /** The scan's name is what EXPLAIN shows. */
  private static Plan scan(Part part, Table answer) {
    List<Integer> columns = new ArrayList<>();
    part.plan().outputs().forEach(output -> columns.add(columns.size()));
    String name = part.server().name() + " (" + part.request().sql() + ")";
    return new Plan.Scan(name, answer, columns, part.plan().outputs());
  }
}
