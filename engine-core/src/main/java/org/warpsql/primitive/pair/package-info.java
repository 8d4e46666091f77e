/** The pair primitive: the matches of a join as pairs of row numbers, in bounded pieces. */
package org.warpsql.primitive.pair;
