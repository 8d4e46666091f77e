/**
 * Relations of codes, which are all that passes between operators. A relation's attributes are
 * lazy: they say how to reach codes through lists of rows and lookups, and nothing is copied until
 * a {@link org.warpsql.relation.Resolver} is asked for it.
 */
package org.warpsql.relation;
