/**
 * Turns parsed statements into logical plans: resolves names, gives every expression a type, and
 * rewrites subqueries as joins. {@link org.warpsql.bind.Binder} is the way in.
 */
package org.warpsql.bind;
