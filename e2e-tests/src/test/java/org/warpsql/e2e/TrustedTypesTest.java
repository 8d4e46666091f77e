package org.warpsql.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.warpsql.harness.Browsers;
import org.warpsql.harness.Site;
import org.warpsql.harness.Tab;

/** Under Trusted Types, a worker cannot be started from a plain URL, by the page or by a worker. */
@Tag("long")
class TrustedTypesTest {
  static final String REQUIRED = "require-trusted-types-for 'script'";

  @ParameterizedTest
  @ValueSource(strings = {REQUIRED, REQUIRED + "; trusted-types warpsql"})
  void startsItsWorkerAndHelpers(String policy) {
    try (Tab tab = open(policy)) {
      tab.call("trusted-types", "answers");
      tab.page().waitForCondition(() -> tab.site().requestedPaths().contains("/dist/helper.js"));
    }
  }

  @Test
  void usesThePagesDefaultPolicyIfItHasOne() {
    try (Tab tab = open(REQUIRED + "; trusted-types default")) {
      assertThat(tab.call(String[].class, "trusted-types", "urlsSeenByADefaultPolicy"))
          .containsExactly(tab.site().url("/dist/worker.js"));
    }
  }

  @Test
  void namesThePolicyThatThePageMustAllow() {
    try (Tab tab = open(REQUIRED + "; trusted-types other")) {
      assertThatThrownBy(() -> tab.call("trusted-types", "answers"))
          .hasMessageContaining("Add warpsql to the trusted-types directive");
    }
  }

  private static Tab open(String policy) {
    return new Tab(
        Browsers.chromium(false), new Site(true).header("Content-Security-Policy", policy));
  }
}
