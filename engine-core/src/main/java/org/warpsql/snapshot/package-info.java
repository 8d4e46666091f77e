/**
 * Writes a catalog as one stream of bytes, and reads it back. The format is in docs/format.md, and
 * what is read is never trusted. Where the bytes are kept is the host's business.
 */
package org.warpsql.snapshot;
