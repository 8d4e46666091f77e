/**
 * Reads CSV and its relatives as the bytes come. It finds the dialect and the header, and skips the
 * titles and notes that reports put around a table.
 */
package org.warpsql.io.csv;
