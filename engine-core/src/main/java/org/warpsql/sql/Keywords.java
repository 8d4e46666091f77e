package org.warpsql.sql;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Host;
import org.warpsql.common.Identifiers;

/** The keywords as tokens of the grammar. */
public final class Keywords {
  /** A keyword, with its kind of token. */
  record Keyword(int kind, boolean reserved) {}

  /** The kind of a keyword that no production takes. */
  private static final int UNUSED_KEYWORD = GrammarConstants.tokenImage.length;

  private static final Map<String, Keyword> FOUND = new HashMap<>();

  private Keywords() {}

  /** Looks up a word in lower case. */
  static @Nullable Keyword find(String word) {
    Keyword keyword = FOUND.get(word);
    if (keyword != null) {
      return keyword;
    }
    if (Identifiers.isKeyword(word)) {
      keyword = new Keyword(kindOf(word), Identifiers.isReserved(word));
      FOUND.put(word, keyword);
    }
    return keyword;
  }

  /** Returns whether a word is one of a few with spaces between them. A switch takes more code. */
  static boolean isAmong(String word, String words) {
    int first = word.isEmpty() ? -1 : words.indexOf(word);
    for (int start = first; start >= 0; start = words.indexOf(word, start + 1)) {
      int end = start + word.length();
      if ((start == 0 || words.charAt(start - 1) == ' ')
          && (end == words.length() || words.charAt(end) == ' ')) {
        return word.indexOf(' ') < 0;
      }
    }
    return false;
  }

  /** The grammar declares a keyword by using it as a token: {@code <SELECT>} is "select". */
  private static int kindOf(String word) {
    // JavaCC keeps the name DEFAULT for itself.
    if (word.equals("default")) {
      return GrammarConstants.DEFAULT_VALUE;
    }
    String image = "<" + Host.get().toUpperCase(word) + ">";
    for (int kind = 1; kind < UNUSED_KEYWORD; kind++) {
      if (GrammarConstants.tokenImage[kind].equals(image)) {
        return kind;
      }
    }
    return UNUSED_KEYWORD;
  }
}
