package org.warpsql.function;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.warpsql.testkit.Answer;
import org.warpsql.testkit.Oracle;
import org.warpsql.testkit.Script;
import org.warpsql.testkit.Step;
import org.warpsql.testkit.Transcript;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;

/**
 * Seeded calls of every declared overload, and every operator and cast between any two types, on
 * {@link EdgeValues}. A new function is tested here with no further code.
 */
public final class RandomCalls {
  /** Those whose answer varies, or is approximate in DuckDB, or is tested better by a SQL file. */
  private static final Set<String> LEFT_OUT =
      Set.of(
          "random",
          "now",
          "current_localtimestamp",
          "today",
          "ago",
          "current_localtime",
          "get_current_time",
          "uuid",
          "uuidv7",
          "setseed",
          "version",
          "bitstring_agg",
          "approx_quantile",
          "approx_top_k",
          "list_approx_count_distinct",
          "list_distinct",
          "list_intersect",
          "range",
          "generate_series",
          "list_resize",
          "approx_count_distinct",
          "error");

  /** Calls that show a difference which docs/functions.md lists. */
  private static final Pattern KNOWN_DIFFERENCE =
      Pattern.compile(
          String.join(
              "|",
              "\"(to_\\w+s|make_date)\"\\('-?(\\d{10,}|1e15)",
              "::DATE, '-2147483648'|'-2147483648'::INTEGER, '1970-01-01'",
              "\"make_timestamptz\"\\(.*'-?(\\d{10,}|1e15)",
              "\"round\"\\('-?(12[78]|\\d{5,})'::\\w*INT\\w*, '-",
              "\"atanh\"\\('-1'",
              "like_escape.*b'::VARCHAR, 'b'::VARCHAR\\)|like_escape.*'a'::VARCHAR, 'a'::VARCHAR\\)",
              "mad\\(.*'9{28}",
              "regr_intercept\\(.*'1e(15|300)'",
              "\"\\*\".*'0 days'",
              "\"age\".*infinity'::TIMESTAMP WITH",
              "\"timezone(_hour|_minute)?\"\\('[^']*'::TIME\\b",
              "\"-\".*, '3402823669|\"date_sub\"\\('isoyear.*ZONE|\"hash\".*::(TIME WITH|BIT|BIGNUM)",
              "\"epoch_ms\".*TIME_NS",
              "'-\\d+'::BIGNUM AS U|::BIGNUM AS U?HUGEINT",
              "::TIME_NS (=|IN) .*::(VARCHAR|ENUM)|::(VARCHAR|ENUM).* (=|IN) .*::TIME_NS|::VARCHAR AS TIME_NS",
              "(quantile_cont|median|mad)\\(.*(infinity|::TIME WITH)",
              "\"parse_\\w+\".*NULL::",
              "\"timezone\".*(infinity|'-36 hours')|infinity'::TIMESTAMP_M?S AS|TIMESTAMP_NS.*TIME_NS|TIME_NS.*TIMESTAMP_NS",
              "::UUID.*(VARCHAR|::ENUM|'1')|(VARCHAR|::ENUM|'1').*::UUID",
              "'1969-12-31'::DATE, '2147483647'",
              "\"array_pop_\\w+\"\\('[^']*'::ENUM|, 2\\) AS x FROM .*::TIME WITH",
              "(fsum|favg)\\(.*(inf|1e-9)",
              "(sum|avg)\\(.*'-?1701411834"));

  private static final Map<String, String> SQL_NAMES =
      Map.of("like", "like_escape", "ilike", "ilike_escape", "glob", "~~~");
  private static final List<String> PARTS =
      Words.of(
          "year quarter month week day hour minute second ms us decade century millennium isoyear dow");
  private static final List<String> OPERATIONS =
      List.of(
          "$1 + $2",
          "$1 - $2",
          "$1 * $2",
          "$1 / $2",
          "$1 // $2",
          "$1 % $2",
          "$1 = $2",
          "$1 < $2",
          "$1 IN ($2, NULL)",
          "coalesce($1, $2)",
          "greatest($1, $2)",
          "$1 || $2");
  private static final List<String> BARE =
      List.of("1", "300", "-1", "3000000000", "1.5", "'1'", "NULL");

  /** DuckDB answers these without looking at what is wrong with them. */
  private static final Pattern NULL_OR_ERROR =
      Pattern.compile(
          String.join(
              "|",
              "NULL::.* (=|<|IN) | [=<] NULL::",
              "\"(date_part|json_transform|struct_extract|struct_contains)\".*NULL::",
              "\"regexp_extract\".*NULL::INTEGER",
              "\"time_bucket\"\\('0 days'.*infinity"));

  /** DuckDB reads past the end of an empty list, which ends the JVM. */
  private static final Pattern CRASHES_DUCKDB =
      Pattern.compile("\"list_(select|where)\"\\(('\\[\\]'|NULL)");

  private final Random random;
  private final List<Step> steps = new ArrayList<>();

  private RandomCalls(int seed) {
    random = new Random(seed);
  }

  /** Returns this many calls of each signature, with DuckDB's answers. */
  public static Transcript ofFunctions(int seed, int callsEach) {
    RandomCalls calls = new RandomCalls(seed);
    Functions.registry().sections().values().stream()
        .flatMap(List::stream)
        .filter(function -> !LEFT_OUT.contains(function.name()))
        .forEach(function -> calls.addCalls(function, callsEach));
    return calls.transcript("calls of seed " + seed);
  }

  /** Returns this many casts and operations on each pair of types, with DuckDB's answers. */
  public static Transcript ofTypePairs(int seed, int casesEach) {
    RandomCalls calls = new RandomCalls(seed);
    for (SqlType left : EdgeValues.TYPES) {
      for (SqlType right : EdgeValues.TYPES) {
        for (int count = 0; count < casesEach; count++) {
          calls.addPair(left, right);
        }
      }
    }
    return calls.transcript("pairs of types of seed " + seed);
  }

  private void addCalls(Definition<?> function, int callsEach) {
    String name = function.name();
    String called = name.equals("coalesce") ? name : '"' + SQL_NAMES.getOrDefault(name, name) + '"';
    for (Definition.Overload<?> overload : function.supported()) {
      for (Signature signature : overload.signatures()) {
        for (int count = 0; count < callsEach; count++) {
          int most = signature.parameters().size() + (signature.repeats() ? 2 : 0);
          int least =
              SQL_NAMES.containsKey(name) || name.equals("age") ? most : signature.required();
          List<SqlType> types = types(signature, random.nextInt(least, most + 1));
          String sql =
              function instanceof Aggregate
                  ? aggregate(name, types)
                  : called + arguments(name, types) + " AS x";
          Step step = Step.of(steps.size(), "SELECT " + sql);
          steps.add(Step.of(0, name + "(").approximate() ? step.approximately() : step);
        }
      }
    }
  }

  private List<SqlType> types(Signature signature, int count) {
    SqlType any = pick(EdgeValues.TYPES);
    return IntStream.range(0, count)
        .mapToObj(signature::parameter)
        .map(kind -> kind == TypeKind.NULL ? any : pick(EdgeValues.ofKind(kind)))
        .toList();
  }

  private String arguments(String name, List<SqlType> types) {
    StringJoiner arguments = new StringJoiner(", ", "(", ")");
    for (SqlType type : types) {
      boolean text = type.equals(SqlType.VARCHAR);
      if (text && name.startsWith("date_")) {
        arguments.add("'" + pick(PARTS) + "'");
      } else if (type.isInteger()
          && List.of("bitstring", "repeat", "lpad", "rpad").contains(name)) {
        arguments.add(Integer.toString(random.nextInt(-1, 15)));
      } else {
        arguments.add(value(type));
      }
    }
    return arguments.toString();
  }

  private String aggregate(String name, List<SqlType> types) {
    StringJoiner rows = new StringJoiner(", ");
    for (int count = random.nextInt(1, 7); count > 0; count--) {
      rows.add(
          types.stream()
              .map(type -> ", " + value(type))
              .collect(Collectors.joining("", "(0", ")")));
    }
    List<String> arguments =
        new ArrayList<>(
            List.of("a", "b", "2")
                .subList(0, types.size())); // Which of several equal keys come first is left open.
    if (types.size() > 2 && name.startsWith("arg_")) {
      arguments.set(0, "b");
    }
    if (List.of("min", "max").contains(name) && types.size() > 1) {
      arguments.set(1, "2");
    } else if (name.startsWith("histogram") && types.size() > 1) {
      arguments.set(1, "[1, 7]");
    }
    if (name.startsWith("quantile")) {
      arguments.set(1, pick(List.of("0", "0.25", "0.3", "0.5", "1", "-0.4", "0.9::DOUBLE")));
    } else if (name.equals("string_agg") && types.size() > 1) {
      arguments.set(1, "'; '");
    }
    String columns = String.join(", ", List.of("zero", "a", "b", "c").subList(0, types.size() + 1));
    return name
        + "("
        + String.join(", ", arguments)
        + ") AS x FROM (VALUES "
        + rows
        + ") AS t("
        + columns
        + ")";
  }

  private void addPair(SqlType left, SqlType right) {
    add("CAST(" + value(left) + " AS " + right + ") AS x");
    String other = random.nextInt(5) == 0 ? pick(BARE) : value(right);
    boolean swapped = random.nextBoolean();
    add(
        pick(OPERATIONS)
                .replace(swapped ? "$2" : "$1", value(left))
                .replace(swapped ? "$1" : "$2", other)
            + " AS x");
    add("NULL::" + left + " AS x UNION ALL SELECT NULL::" + right);
  }

  private void add(String selectList) {
    steps.add(Step.of(steps.size(), "SELECT " + selectList));
  }

  private String value(SqlType type) {
    return random.nextInt(25) == 0 ? "NULL::" + type : pick(EdgeValues.of(type));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /**
   * Where several things are wrong with a call, either engine may report any of them. Where one is
   * wrong and another is NULL, either may answer NULL, so such a call is dropped.
   */
  private Transcript transcript(String name) {
    List<Step> kept = new ArrayList<>();
    List<Answer> answers = new ArrayList<>();
    try (Oracle oracle = new Oracle()) {
      for (Step step : steps) {
        if (Stream.of(KNOWN_DIFFERENCE, NULL_OR_ERROR, CRASHES_DUCKDB)
            .anyMatch(pattern -> pattern.matcher(step.sql()).find())) {
          continue;
        }
        Answer answer = oracle.run(step.sql());
        if (!(answer instanceof Answer.Failure && step.sql().contains("NULL::"))) {
          kept.add(step);
          answers.add(
              answer instanceof Answer.Failure failure
                  ? new Answer.Failure(null, failure.message())
                  : answer);
        }
      }
    }
    return new Transcript(new Script(name, kept), answers);
  }
}
