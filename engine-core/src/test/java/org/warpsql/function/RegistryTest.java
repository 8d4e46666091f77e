package org.warpsql.function;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The registry agrees with the page that is generated from it. */
class RegistryTest {
  @Test
  void theReferenceIsCurrent() throws IOException {
    Path page = Path.of(System.getProperty("warpsql.root"), "docs/functions.md");
    String written = Files.readString(page);
    String current =
        written.substring(0, written.indexOf(Reference.MARK)) + Reference.MARK + Reference.tables();
    if (Boolean.getBoolean("warpsql.update")) {
      Files.writeString(page, current);
    }
    assertEquals(current, Files.readString(page), "Run this test with -Dwarpsql.update=true");
  }

  @Test
  void noDeclaredFunctionIsListedAsMissing() {
    assertEquals(List.of(), Functions.names().stream().filter(Functions::isMissing).toList());
  }
}
