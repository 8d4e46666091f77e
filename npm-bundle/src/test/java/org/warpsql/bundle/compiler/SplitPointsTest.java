package org.warpsql.bundle.compiler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A place that has been renamed would silently move its code back into the core. */
class SplitPointsTest {
  private static final ClassLoader CLASSES = SplitPointsTest.class.getClassLoader();

  @Test
  void everyPlaceExists() {
    List<String> missing =
        SplitPoints.ALL.stream()
            .flatMap(group -> group.places().stream())
            .filter(place -> !exists(place))
            .toList();
    assertEquals(List.of(), missing);
  }

  @Test
  void aMisspeltPlaceIsFound() {
    for (String place : List.of("bind.Binder#fileOff", "bind.Bindr", "bnd")) {
      assertFalse(exists(place), place);
    }
  }

  private static boolean exists(String place) {
    String[] parts = (MarkSplitPoints.ROOT_PACKAGE + place).split("#");
    try {
      Class<?> type = Class.forName(parts[0], false, CLASSES);
      return parts.length == 1
          || Arrays.stream(type.getDeclaredMethods())
              .anyMatch(method -> method.getName().equals(parts[1]));
    } catch (ClassNotFoundException notAClass) {
      return parts.length == 1 && CLASSES.getResource(parts[0].replace('.', '/')) != null;
    }
  }
}
