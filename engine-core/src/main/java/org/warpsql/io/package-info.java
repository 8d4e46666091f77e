/**
 * Loads data into tables. It takes typed sources such as Parquet and Arrow, matches their columns
 * to a table's, and skips row groups by their statistics. The packages below read text formats.
 */
package org.warpsql.io;
