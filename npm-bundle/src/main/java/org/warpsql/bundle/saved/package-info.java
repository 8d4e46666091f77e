/** Joins the engine's snapshots to the stores and files of the worker's script. */
package org.warpsql.bundle.saved;
