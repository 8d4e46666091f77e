/** Cuts values into ordered buckets, and finds the rows of some buckets without a scan. */
package org.warpsql.primitive.bucket;
