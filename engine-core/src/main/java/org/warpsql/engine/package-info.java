/**
 * One database as its host sees it. It queues queries and loads, keeps the order of those that
 * touch the same table, and runs them in time slices so that they can be cancelled.
 */
package org.warpsql.engine;
