package org.warpsql.sql;

import java.util.List;
import java.util.Set;

/**
 * A parsed statement, with what it mentions anywhere inside, so that nobody need walk the tree.
 *
 * @param tables each name that a FROM clause reads, once for each mention
 * @param functions each call of a table function
 * @param parameters the keys of the placeholders
 */
public record Statement(
    Command command,
    List<Name> tables,
    List<From.TableFunction> functions,
    Set<String> parameters) {}
