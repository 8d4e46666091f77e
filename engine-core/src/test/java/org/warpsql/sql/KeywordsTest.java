package org.warpsql.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.warpsql.testkit.Answer;
import org.warpsql.testkit.Oracle;

class KeywordsTest {
  @Test
  void findsDuckDbsKeywordsAndNoneOfTheirNeighbours() {
    Set<String> keywords = duckDbsKeywords();
    assertThat(keywords).hasSizeGreaterThan(400);
    for (String keyword : keywords) {
      String shorter = keyword.substring(0, keyword.length() - 1);
      for (String word : List.of(keyword, shorter, keyword + "a", keyword.substring(1), "", "zz")) {
        assertThat(Keywords.find(word) != null).as(word).isEqualTo(keywords.contains(word));
      }
    }
  }

  @Test
  void takesNoRunOfKeywordsForOne() {
    assertThat(Keywords.find("all analyse")).isNull();
  }

  private static Set<String> duckDbsKeywords() {
    try (Oracle oracle = new Oracle()) {
      Answer.Rows answer = (Answer.Rows) oracle.run("SELECT keyword_name FROM duckdb_keywords()");
      Set<String> keywords = new HashSet<>();
      answer.rows().forEach(row -> keywords.add(row.get(0)));
      return keywords;
    }
  }
}
