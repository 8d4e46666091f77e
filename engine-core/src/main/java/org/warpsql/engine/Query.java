package org.warpsql.engine;

import java.util.Map;
import org.warpsql.expr.Expr;
import org.warpsql.runtime.Backend;

/**
 * A request to run one statement or several.
 *
 * @param parameters values by name, or by position as "1", "2" and so on
 */
public record Query(
    String sql, Map<String, Expr.Constant> parameters, Backend backend, FileSource files) {}
