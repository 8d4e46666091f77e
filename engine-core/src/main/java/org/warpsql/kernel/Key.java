package org.warpsql.kernel;

/** A word to group or sort by, which is at most {@code maximum} in every row that passes. */
public record Key(Word word, Word.Parameter maximum) {}
