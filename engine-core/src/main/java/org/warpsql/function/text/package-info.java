/** The functions of text and blobs: searching, cutting, formatting, hashing and comparing. */
package org.warpsql.function.text;
