/** The declarations of the aggregate functions, and their states over decoded values. */
package org.warpsql.function.aggregate;
