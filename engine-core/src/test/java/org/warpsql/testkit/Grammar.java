package org.warpsql.testkit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Expands rules at random. A line {@code name:} starts a rule, and each indented line under it is
 * one choice, which a prefix such as {@code 3*} makes that much likelier. In a choice,
 *
 * <ul>
 *   <li>{@code {name}} expands a rule;
 *   <li>{@code {1..9}} is an integer of that range, and {@code {#}} one never given before;
 *   <li>{@code {a|b|c}} is one of those texts;
 *   <li>{@code {x=...}} is any of the above, and a later {@code {x}} in the choice repeats it.
 * </ul>
 */
public final class Grammar {
  private static final Pattern HOLE = Pattern.compile("\\{(?:(\\w+)=)?([^{}]*)}");
  private static final Pattern RANGE = Pattern.compile("(-?\\d+)\\.\\.(-?\\d+)");
  private static final Pattern WEIGHTED = Pattern.compile("(?:(\\d+)\\* )?(.*)");

  private final Map<String, List<String>> rules = new HashMap<>();
  private final Random random;
  private int counter;

  public Grammar(String text, Random random) {
    this.random = random;
    List<String> choices = new ArrayList<>();
    for (String line : text.lines().toList()) {
      Matcher choice = WEIGHTED.matcher(line.strip());
      if (line.startsWith(" ") && choice.matches()) {
        int weight = choice.group(1) == null ? 1 : Integer.parseInt(choice.group(1));
        choices.addAll(Collections.nCopies(weight, choice.group(2)));
      } else if (line.endsWith(":") && !line.startsWith("#")) {
        choices = new ArrayList<>();
        rules.put(line.substring(0, line.length() - 1), choices);
      }
    }
  }

  public String expand(String rule) {
    List<String> choices = Objects.requireNonNull(rules.get(rule), () -> "No rule " + rule);
    Map<String, String> named = new HashMap<>();
    return HOLE.matcher(pick(choices))
        .replaceAll(
            hole -> {
              String text =
                  named.containsKey(hole.group(2)) ? named.get(hole.group(2)) : fill(hole.group(2));
              if (hole.group(1) != null) {
                named.put(hole.group(1), text);
              }
              return Matcher.quoteReplacement(text);
            });
  }

  private String fill(String hole) {
    Matcher range = RANGE.matcher(hole);
    if (range.matches()) {
      return Long.toString(
          random.nextLong(Long.parseLong(range.group(1)), Long.parseLong(range.group(2)) + 1));
    }
    if (hole.equals("#")) {
      return Integer.toString(++counter);
    }
    return hole.contains("|") ? pick(List.of(hole.split("\\|", -1))) : expand(hole);
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
