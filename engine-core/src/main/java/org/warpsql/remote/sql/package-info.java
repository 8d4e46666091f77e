/**
 * Writes plans as ClickHouse SQL that has DuckDB's meaning. A method gives null for what it cannot
 * write exactly, and that part of the plan then runs here.
 */
package org.warpsql.remote.sql;
