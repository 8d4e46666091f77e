package org.warpsql.gpu.shader;

import java.util.LinkedHashSet;
import java.util.Set;

/** The templates that a shader's generated code has turned out to call, each once. */
final class Helpers {
  private final Set<String> templates = new LinkedHashSet<>();

  void need(String... needed) {
    for (String template : needed) {
      templates.add(template);
    }
  }

  String source() {
    return String.join("", templates);
  }
}
