/**
 * The last step of statements that change a table: a new snapshot that shares what did not change.
 */
package org.warpsql.physical.modify;
