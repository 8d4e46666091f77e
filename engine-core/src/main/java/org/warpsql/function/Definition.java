package org.warpsql.function;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.WarpException;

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
    boolean refused;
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
    this.names = new ArrayList<>(names);
    this.description = description;
  }

  /** Declares overloads that DuckDB has and this function lacks, to refuse them by name. */
  public final void refuse(String... signatures) {
    for (String signature : signatures) {
      Overload<T> overload =
          new Overload<>(
              signature,
              call -> {
                throw WarpException.unsupported(
                    "The form of " + name() + " with the signature " + signature);
              });
      overload.refused = true;
      overloads.add(overload);
    }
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

  /** Returns the overloads that work. */
  final List<Overload<T>> supported() {
    List<Overload<T>> supported = new ArrayList<>(overloads);
    supported.removeIf(overload -> overload.refused);
    return supported;
  }
}
