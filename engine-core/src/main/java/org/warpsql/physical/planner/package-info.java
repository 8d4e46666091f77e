/** Chooses the operators for an optimized plan, and prints the result. It reads no row. */
package org.warpsql.physical.planner;
