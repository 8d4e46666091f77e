package org.warpsql.type;

/** A named column of a table or a result. */
public record Field(String name, SqlType type) {}
