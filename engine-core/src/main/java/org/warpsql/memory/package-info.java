/**
 * Buffers, and the one account that holds them to a database's limit. A scope gives back all that a
 * query took, and what outlives a query is counted by reference.
 */
package org.warpsql.memory;
