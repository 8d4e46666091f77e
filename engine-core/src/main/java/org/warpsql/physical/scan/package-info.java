/** The operators that make rows, or pass them on as they come. */
package org.warpsql.physical.scan;
