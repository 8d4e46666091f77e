package org.warpsql.wgsl;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the class Wgsl, with a constant for each .wgsl file. Comments stay out of the bundle. */
public final class EmbedTemplates {
  private EmbedTemplates() {}

  /** Takes the folder of templates and the root of the generated sources. */
  public static void main(String[] arguments) throws IOException {
    StringBuilder source = new StringBuilder("package org.warpsql.wgsl;\n\n");
    source.append("/** Generated from src/main/wgsl. */\npublic final class Wgsl {\n");
    source.append("  private Wgsl() {}\n");
    try (Stream<Path> files = Files.list(Path.of(arguments[0]))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".wgsl")).sorted().toList()) {
        source.append(constant(file));
      }
    }
    source.append("}\n");
    Path output = Path.of(arguments[1], "org", "warpsql", "wgsl", "Wgsl.java");
    if (!Files.exists(output) || !Files.readString(output).contentEquals(source)) {
      Files.createDirectories(output.getParent());
      Files.writeString(output, source);
    }
  }

  /** The call to intern keeps javac from copying the text into classes that would then go stale. */
  private static String constant(Path file) throws IOException {
    String name = file.getFileName().toString().replace(".wgsl", "").toUpperCase(Locale.ROOT);
    String code =
        Files.readAllLines(file).stream()
            .filter(line -> !line.strip().startsWith("//"))
            .collect(Collectors.joining("\n"))
            .strip();
    return "\n  public static final String %s = \"\"\"\n%s\n\n\"\"\".intern();\n"
        .formatted(name, code);
  }
}
