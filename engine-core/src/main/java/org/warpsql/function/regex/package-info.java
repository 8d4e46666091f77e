/** Checks regular expressions in RE2's syntax, and rewrites them for RE2J, which matches them. */
package org.warpsql.function.regex;
