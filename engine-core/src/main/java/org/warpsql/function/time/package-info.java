/** The functions of dates, times and intervals, with and without a time zone. */
package org.warpsql.function.time;
