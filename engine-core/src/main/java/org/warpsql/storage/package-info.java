/**
 * Tables as immutable snapshots of columns. A column is segments of small unsigned codes, with an
 * encoding that says which value each code stands for. Code 0 is NULL.
 */
package org.warpsql.storage;
