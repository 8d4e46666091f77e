package org.warpsql.remote;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Programs with a temporary folder. Closing ends them and deletes it, as the JVM's exit does. */
final class Programs implements AutoCloseable {
  final Path folder = Files.createTempDirectory("warpsql-clickhouse");
  private final List<Process> processes = new ArrayList<>();

  Programs() throws IOException {
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
  }

  Process start(ProcessBuilder command) throws IOException {
    Process process = command.start();
    processes.add(process);
    return process;
  }

  @Override
  public synchronized void close() {
    processes.forEach(process -> process.destroyForcibly().onExit().join());
    if (Files.exists(folder)) {
      try (Stream<Path> paths = Files.walk(folder)) {
        paths.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }
  }
}
