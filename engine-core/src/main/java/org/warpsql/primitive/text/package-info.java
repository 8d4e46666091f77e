/**
 * Functions of text that work on the UTF-8 bytes of a dictionary, on all threads, and make no
 * string. Each gives what the function's own declaration gives for the same text.
 */
package org.warpsql.primitive.text;
