package org.warpsql.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The checkout's files, and the programs that tests run. */
public final class Project {
  public static final Path ROOT = Path.of(System.getProperty("warpsql.root")).toAbsolutePath();

  /** The 3 million flights, as a path under {@link #ROOT} and on every {@link Site}. */
  public static final String FLIGHTS = "node_modules/vega-datasets/data/flights-3m.parquet";

  public static final String AIRPORTS = "node_modules/vega-datasets/data/airports.csv";

  private static final int PROGRAM_MINUTES = 10;

  private Project() {}

  /** Returns a path for a generated file, which every {@link Site} serves as {@code /data/name}. */
  public static Path dataFile(String name) {
    try {
      return Files.createDirectories(ROOT.resolve("e2e-tests/target/data")).resolve(name);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Reads a text file by its path in the checkout. */
  public static String read(String path) {
    try {
      return Files.readString(ROOT.resolve(path));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Runs a program to its end and returns its standard output. A failure shows all it printed. */
  public static String run(Path directory, String... command) {
    try {
      Path output = Files.createTempFile("warpsql", ".out");
      Path errors = Files.createTempFile("warpsql", ".err");
      Process process =
          new ProcessBuilder(command)
              .directory(directory.toFile())
              .redirectOutput(output.toFile())
              .redirectError(errors.toFile())
              .start();
      try {
        if (!process.waitFor(PROGRAM_MINUTES, TimeUnit.MINUTES) || process.exitValue() != 0) {
          throw new IllegalStateException(
              List.of(command)
                  + " failed:\n"
                  + Files.readString(output)
                  + Files.readString(errors));
        }
        return Files.readString(output);
      } finally {
        process.destroyForcibly();
        Files.delete(output);
        Files.delete(errors);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    } catch (InterruptedException interruption) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(interruption);
    }
  }
}
