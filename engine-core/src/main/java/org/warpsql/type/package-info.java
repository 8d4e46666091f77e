/** The SQL types, with the calendar, time zones, and the text of numbers and times. */
package org.warpsql.type;
