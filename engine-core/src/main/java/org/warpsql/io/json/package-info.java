/** Reads JSON and JSON Lines into columns as the bytes come. */
package org.warpsql.io.json;
