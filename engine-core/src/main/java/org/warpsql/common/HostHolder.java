package org.warpsql.common;

import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** Holds the process's one {@link Host}. */
final class HostHolder {
  private static @Nullable Host installed;

  private HostHolder() {}

  static Host get() {
    if (installed == null) {
      installed = ServiceLoader.load(Host.class).iterator().next();
    }
    return installed;
  }

  static void set(Host host) {
    installed = host;
  }
}
