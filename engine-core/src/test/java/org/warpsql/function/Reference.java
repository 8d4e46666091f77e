package org.warpsql.function;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the tables of docs/functions.md from the registry. */
final class Reference {
  /** The line of the page below which everything is generated. */
  static final String MARK =
      "<!-- The rest of this page is generated from the function registry. -->\n";

  private Reference() {}

  static String tables() {
    StringBuilder text = new StringBuilder();
    Functions.registry()
        .sections()
        .forEach(
            (title, functions) -> {
              text.append("\n## ").append(title).append("\n\n");
              text.append("| Name and aliases | Signatures | Description |\n|---|---|---|\n");
              functions.forEach(function -> text.append(row(function)));
            });
    text.append(
        "\n## Refused with `UNSUPPORTED`\n\nThe functions of nested types, those of JSON that take or give one, and: ");
    Stream<String> families = MissingFunctions.PREFIXES.stream().map(prefix -> prefix + "*");
    return text
        + code(Stream.concat(MissingFunctions.names().stream(), families).sorted(), ", ")
        + ".\n";
  }

  private static String row(Definition<?> function) {
    String signatures = code(function.supported().stream().map(overload -> overload.text), "<br>");
    String notes = "";
    if (function instanceof Scalar scalar) {
      notes =
          (scalar.seesNulls() ? " *Takes NULLs.*" : "") + (scalar.canFail() ? " *Can fail.*" : "");
    }
    return "| "
        + code(function.names().stream(), ", ")
        + " | "
        + signatures
        + " | "
        + function.description()
        + notes
        + " |\n";
  }

  private static String code(Stream<String> items, String separator) {
    return items
        .map(item -> "`" + item.replace("|", "\\|") + "`")
        .collect(Collectors.joining(separator));
  }
}
