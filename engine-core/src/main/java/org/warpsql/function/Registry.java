package org.warpsql.function;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.WarpException;

/** All declared functions, by name and in the sections of the reference. */
public final class Registry {
  private final Map<String, Definition<?>> byName = new HashMap<>();
  private final Map<String, List<Definition<?>>> sections = new LinkedHashMap<>();
  private List<Definition<?>> section = new ArrayList<>();

  Registry() {}

  /** Starts the section that the following declarations belong to. */
  public void section(String title) {
    section = new ArrayList<>();
    sections.put(title, section);
  }

  /**
   * Declares a scalar function. The canonical name comes first, and aliases follow after spaces.
   */
  public Scalar scalar(String names, String description) {
    return declare(new Scalar(Words.of(names), description));
  }

  /** Returns a scalar function that is declared already, to give it more overloads or aliases. */
  public Scalar extend(String name, String... aliases) {
    Scalar function = (Scalar) Objects.requireNonNull(byName.get(name));
    for (String alias : aliases) {
      function.names().add(alias);
      byName.put(alias, function);
    }
    return function;
  }

  /** Declares an aggregate function, named as in {@link #scalar}. */
  public Aggregate aggregate(String names, String description) {
    return declare(new Aggregate(Words.of(names), description));
  }

  @Nullable Definition<?> find(String name) {
    return byName.get(name);
  }

  List<String> names() {
    return new ArrayList<>(byName.keySet());
  }

  Map<String, List<Definition<?>>> sections() {
    return sections;
  }

  private <T extends Definition<?>> T declare(T definition) {
    for (String name : definition.names()) {
      if (byName.put(name, definition) != null) {
        throw WarpException.internal("The function " + name + " is declared twice");
      }
    }
    section.add(definition);
    return definition;
  }
}
