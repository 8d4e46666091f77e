package org.warpsql.harness;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The browsers that all tests of a run share. Each starts on first use, and ends with the JVM. */
public final class Browsers {
  private static final Playwright PLAYWRIGHT =
      Playwright.create(
          new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
  private static final Map<Boolean, Browser> BY_ADAPTER = new HashMap<>();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(PLAYWRIGHT::close));
  }

  private Browsers() {}

  /** Returns a Chromium that has a WebGPU adapter, in software if need be, or that has none. */
  public static Browser chromium(boolean withAdapter) {
    return BY_ADAPTER.computeIfAbsent(withAdapter, key -> launch(withAdapter));
  }

  /** Starts a Chromium that the caller closes, whose pages share a profile on disk. */
  public static BrowserContext withProfile(Path folder) {
    BrowserType.LaunchPersistentContextOptions options =
        new BrowserType.LaunchPersistentContextOptions()
            .setArgs(List.of("--disable-gpu", "--disable-quic"));
    ChromiumFinder.find()
        .ifPresentOrElse(options::setExecutablePath, () -> options.setChannel("chromium"));
    return PLAYWRIGHT.chromium().launchPersistentContext(folder, options);
  }

  /** Starts a Chromium that the caller closes, for a test that measures or ends the process. */
  public static Browser launch(boolean withAdapter, String... flags) {
    List<String> arguments = new ArrayList<>(List.of(flags));
    arguments.add(withAdapter ? "--enable-unsafe-webgpu" : "--disable-gpu");
    arguments.add("--disable-quic");
    BrowserType.LaunchOptions options = new BrowserType.LaunchOptions().setArgs(arguments);
    ChromiumFinder.find()
        .ifPresentOrElse(options::setExecutablePath, () -> options.setChannel("chromium"));
    return PLAYWRIGHT.chromium().launch(options);
  }
}
