package org.warpsql.common;

/** A place in SQL text or in a file. Both numbers count from 1. */
public record Position(int line, int column) {}
