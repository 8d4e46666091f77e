package org.warpsql.harness;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Page;
import java.util.List;

/** A fresh page of a browser, with a {@link Site} of its own. */
public final class Tab implements TestModules, AutoCloseable {
  /** Values cross as JSON text, which is much quicker than Playwright's own form. */
  private static final String CALL =
      """
      async ([module, name, json, seconds]) => {
        const exported = (await import(`/modules/${module}.js`))[name];
        const timeOut = new Promise((_, reject) =>
          setTimeout(() => reject(new Error(`${name} took over ${seconds} s`)), seconds * 1000));
        return JSON.stringify((await Promise.race([exported(...JSON.parse(json)), timeOut])) ?? null);
      }
      """;

  private final Site site;
  private final Page page;
  private int timeoutSeconds = 240;

  /** Opens the site's blank page. Closing the tab closes the site. */
  public Tab(Browser browser, Site site) {
    this(browser.newPage(), site);
  }

  /** Opens the site in a page that may share its storage with others. */
  public Tab(Page page, Site site) {
    this.site = site;
    this.page = page;
    page.onPageError(error -> System.err.println("Page error: " + error));
    page.onConsoleMessage(message -> System.err.println("Page: " + message.text()));
    page.navigate(site.url("/blank.html"));
  }

  /** Opens a blank page. Its script still has to pass the set-up's backend to {@code connect}. */
  public static Tab open(Setup setup) {
    return new Tab(Browsers.chromium(setup.hasAdapter()), new Site(setup.isolated()));
  }

  public Site site() {
    return site;
  }

  public Page page() {
    return page;
  }

  /** Sets how long each {@link #call} may take. */
  public void setTimeoutSeconds(int seconds) {
    timeoutSeconds = seconds;
  }

  @Override
  public JsonElement call(String module, String function, Object... arguments) {
    Object json =
        page.evaluate(CALL, List.of(module, function, GSON.toJson(arguments), timeoutSeconds));
    return JsonParser.parseString((String) json);
  }

  @Override
  public void close() {
    page.close();
    site.close();
  }
}
