/** The JSON functions, with their parser, paths and writer. */
package org.warpsql.function.json;
