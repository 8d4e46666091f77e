/** Keeps columns and lookup tables on the device between queries, in one arena. */
package org.warpsql.gpu.residency;
