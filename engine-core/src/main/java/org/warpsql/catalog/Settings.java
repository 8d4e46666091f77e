package org.warpsql.catalog;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.warpsql.expr.Expr;
import org.warpsql.type.TimeZone;

/** What SET changes. A transaction does not undo it. */
public final class Settings {
  /** What RESET returns to. */
  public TimeZone initialTimeZone = TimeZone.UTC;

  public TimeZone timeZone = TimeZone.UTC;

  /** The direction of a sort key that states none. */
  public boolean descending;

  /** Where an ascending key puts NULL, unless it says. */
  public boolean nullsFirstAscending;

  /** Where a descending key puts NULL, unless it says. */
  public boolean nullsFirstDescending;

  /** Whether ORDER BY takes a constant that is not a position. */
  public boolean ordersByConstants;

  /** Whether a scalar subquery with several rows is an error, or gives one of them. */
  public boolean checksScalarSubqueries = true;

  /** Whether the user relies on the order of a table's rows. The engine keeps it in any case. */
  public boolean needsTableOrder = true;

  /** Whether {@code /} between integers gives an integer. */
  public boolean dividesIntegers;

  /** The schemas in which a bare name is looked for, before the default one. */
  public List<String> searchPath = List.of();

  /** The values that have been given to {@link TuningSettings}, by folded name. */
  public final Map<String, Expr.Constant> tuning = new HashMap<>();

  /** The values of SET VARIABLE, by folded name. */
  public final Map<String, Expr.Constant> variables = new HashMap<>();
}
