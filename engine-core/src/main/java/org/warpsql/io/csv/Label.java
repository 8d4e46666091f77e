package org.warpsql.io.csv;

import org.warpsql.io.text.Ascii;
import org.warpsql.io.text.Words;

/** What the words that start a row say it is. They are a hint: Total is also a firm. */
enum Label {
  /** Such as "Total sales" or "North total". */
  SUM,
  /** Such as "Closing balance" or "Average". */
  SUMMARY,
  /** Such as "Source: the census". */
  NOTE,
  /** Only words for a sum, such as "Grand Total". */
  TOTAL,
  NONE;

  private static final int MAX_WORD_BYTES = 16;

  // The groups of the words. A qualifier counts only beside a word for a sum.
  private static final int SUMS = 0;
  private static final int SUMMARIES = 1;
  private static final int NOTES = 2;
  private static final int QUALIFIERS = 3;
  static final Words WORDS =
      new Words(
          "total totals subtotal sum summe gesamt gesamtsumme gesamtergebnis insgesamt"
              + " zwischensumme totale totaal totalt summa suma razem Итого Всего"
              + " 合計 合计 总计 합계"
              + "|balance saldo solde kontostand average mean count all overall"
              + "|source sources note notes quelle fuente fonte generated exported © page end"
              + "|grand sub sous general général geral");

  /** Returns whether a cell is one word for a sum. */
  static boolean isSumWord(Row row, int field) {
    return field < row.width && WORDS.groupOf(row.text, row.starts[field], row.ends[field]) == SUMS;
  }

  /** Judges the first filled cell. */
  static Label of(Row row) {
    return of(row, row.lead());
  }

  /** Judges a cell by its first and last word. */
  static Label of(Row row, int field) {
    byte[] text = row.text;
    int start = row.starts[field];
    int end = row.ends[field];
    while (start < end && isDecoration(text[start])) {
      start++;
    }
    while (end > start && isDecoration(text[end - 1])) {
      end--;
    }
    int firstEnd = Ascii.wordEnd(text, start, Math.min(end, start + MAX_WORD_BYTES));
    int first = WORDS.groupOf(text, start, firstEnd);
    int last = first;
    int lastStart = start;
    if (firstEnd < end) {
      lastStart = Ascii.wordStart(text, Math.max(firstEnd, end - MAX_WORD_BYTES), end);
      last = WORDS.groupOf(text, lastStart, end);
    }
    if (first == SUMS || last == SUMS) {
      boolean alone = first == last || first == QUALIFIERS || last == QUALIFIERS;
      return alone && lastStart <= firstEnd + 1 ? TOTAL : SUM;
    }
    if (first == SUMMARIES || last == SUMMARIES) {
      return SUMMARY;
    }
    return first == NOTES ? NOTE : NONE;
  }

  private static boolean isDecoration(int value) {
    return value == ' ' || value == ':' || value == '*';
  }
}
