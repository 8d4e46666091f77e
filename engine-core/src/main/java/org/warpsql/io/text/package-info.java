/**
 * What the readers of text formats share. A column is kept as it is spelled until the whole file
 * has shown which format of number, date or boolean reads all of it.
 */
package org.warpsql.io.text;
