package org.warpsql.function;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A function as it is declared, once: its names, description, behaviour and overloads.
 *
 * @param <T> what binding an overload gives
 */
public abstract class Definition<T> {
  private final List<String> names;
  private final String description;
  private final List<Overload<T>> overloads = new ArrayList<>();

  /** One declared signature. Its text is parsed at first use, to keep start-up short. */
  static final class Overload<T> {
    final String text;
    final Function<Binding, T> binder;
    private @Nullable List<Signature> signatures;

    Overload(String text, Function<Binding, T> binder) {
      this.text = text;
      this.binder = binder;
    }

    List<Signature> signatures() {
      if (signatures == null) {
        signatures = Signature.parse(text);
      }
      return signatures;
    }
  }

  Definition(List<String> names, String description) {
    this.names = names;
    this.description = description;
  }

  /** Returns the canonical name. */
  public final String name() {
    return names.get(0);
  }

  /** Returns the canonical name and then its aliases. */
  final List<String> names() {
    return names;
  }

  final String description() {
    return description;
  }

  final List<Overload<T>> overloads() {
    return overloads;
  }
}
