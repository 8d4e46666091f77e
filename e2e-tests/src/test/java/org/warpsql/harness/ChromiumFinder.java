package org.warpsql.harness;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Finds a Chromium for the tests, and installs one if the machine has none. */
final class ChromiumFinder {
  private static final String SETTING = "WARPSQL_BROWSER";
  private static final List<String> NAMES =
      List.of("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome");

  private ChromiumFinder() {}

  /** Returns the executable, or nothing to use the one that Playwright has downloaded. */
  static Optional<Path> find() {
    String setting = System.getenv(SETTING);
    if (setting != null && !setting.isEmpty()) {
      if (!Files.isExecutable(Path.of(setting))) {
        throw new IllegalStateException(SETTING + " is not an executable file: " + setting);
      }
      return Optional.of(Path.of(setting));
    }
    if (onPath(NAMES).isEmpty()) {
      install();
    }
    return onPath(NAMES);
  }

  private static void install() {
    boolean root = System.getProperty("user.name").equals("root");
    if (root && onPath(List.of("apt-get")).isPresent()) {
      System.err.println("Installing Chromium with apt-get");
      Project.run(Project.ROOT, "apt-get", "update");
      Project.run(
          Project.ROOT,
          "env",
          "DEBIAN_FRONTEND=noninteractive",
          "apt-get",
          "install",
          "-y",
          "--no-install-recommends",
          "chromium");
      return;
    }
    System.err.println("Using Playwright's Chromium. Set " + SETTING + " to use another.");
    Project.run(
        Project.ROOT,
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-cp",
        System.getProperty("java.class.path"),
        "com.microsoft.playwright.CLI",
        "install",
        "chromium");
  }

  private static Optional<Path> onPath(List<String> names) {
    List<String> folders = List.of(System.getenv("PATH").split(File.pathSeparator));
    return names.stream()
        .flatMap(name -> folders.stream().map(folder -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }
}
