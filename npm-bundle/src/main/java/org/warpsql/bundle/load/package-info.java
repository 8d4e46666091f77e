/** Joins the sources that the worker's script opens to the engine's readers. */
package org.warpsql.bundle.load;
