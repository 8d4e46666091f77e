/**
 * The lexer, the parser's support, and the syntax tree of statements as they are written. It knows
 * no catalog, and sets the limits on a statement's size.
 */
package org.warpsql.sql;
