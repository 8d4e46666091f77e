/**
 * Recursive WITH: an operator that runs its step once for each round, and the scans in that step.
 */
package org.warpsql.physical.recursion;
