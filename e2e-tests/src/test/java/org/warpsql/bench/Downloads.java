package org.warpsql.bench;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.warpsql.harness.Project;

/** Measures what an engine makes a page download. */
public final class Downloads {
  private Downloads() {}

  /** Returns the gzipped size of the scripts and WebAssembly of packages among these paths. */
  public static double gzippedCodeBytes(List<String> paths) throws IOException {
    double total = 0;
    for (String path : paths) {
      if (path.matches("/(dist|node_modules)/.*\\.(m?js|wasm)")) {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream stream = new GZIPOutputStream(zipped)) {
          Files.copy(Project.ROOT.resolve(path.substring(1)), stream);
        }
        total += zipped.size();
      }
    }
    return total;
  }
}
