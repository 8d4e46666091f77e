/**
 * What a database holds under names: schemas, tables, views, macros and sequences, with the
 * constraints of its tables, its settings and its open transaction.
 */
package org.warpsql.catalog;
