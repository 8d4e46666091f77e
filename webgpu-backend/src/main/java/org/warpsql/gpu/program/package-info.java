/**
 * The commands for each kind of sink. A job is planned whole before it starts, so that nothing is
 * read back until its end.
 */
package org.warpsql.gpu.program;
