package dev.resolvent.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.support.ui.Select;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Refusals, hostile names, keys, and the words for what is proven. */
class ConsoleInputTest extends ConsoleFixture {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";

  @Test
  void aRefusalSelectsItsFieldInTheEditor() {
    open("composite");
    String start = "{\"shape\": [2], \"terms\": [{\"function\": {\"type\": \"l1\"}},\n";
    assertSelected(
        start + "{\"function\": {\"type\": \"l1\", \"weight\": -3}}]}", "\"weight\": -3");
    browser.read("#fault", "Line 2: terms[1].function.weight");
    assertSelected(
        start + "{\"function\": {\"type\": \"huber\"}}]}", "\"function\": {\"type\": \"huber\"}");
    assertSelected(start + " ;]}", ";]}");
  }

  private static void assertSelected(String request, String selected) {
    browser.type("request", request);
    browser.press("Solve");
    browser.find("textarea[aria-invalid]:focus");
    assertThat(
            browser.script(
                "const it = document.activeElement;"
                    + " return it.value.slice(it.selectionStart, it.selectionEnd);"))
        .isEqualTo(selected);
  }

  @Test
  void aRefusalMarksItsFieldInAForm() throws IOException {
    open("deblur");
    browser.press("Solve");
    browser.read(".picker + #fault", "no image");
    browser.upload("image", picture("png"));
    new Select(browser.find("[name='blur.type']")).selectByValue("gaussian");
    browser.type("blur.sigma", "-1" + Keys.ENTER);
    browser.read("#fault", "blur.sigma is -1");
    assertThat(browser.focused().getDomAttribute("name")).isEqualTo("blur.sigma");
    assertThat(browser.focused().getDomAttribute("aria-invalid")).isEqualTo("true");
  }

  @Test
  void hostileNamesStayTextOnThePageAndInTheShell() throws Exception {
    String name = MARKUP + "'$(touch made);\",.csv";
    open("fermat-weber");
    browser.upload(
        "points", Files.writeString(folder.resolve(name), "name,x,y\n" + MARKUP + ",3,4\n"));
    browser.read(".count", "1 point");
    browser.actions().moveToElement(browser.find(".map canvas")).perform();
    browser.read(".tip", MARKUP);
    browser.read(".picker", name);
    browser.press("Solve");
    verdict("Proven");
    browser.press("The same request in curl");
    String command = browser.read(".curl", MARKUP);
    assertThat(browser.count("main img")).isZero();

    assumeTrue(Browser.onPath("curl").isPresent(), "Running the command needs curl on PATH.");
    Process curl = new ProcessBuilder("sh", "-c", command).directory(folder.toFile()).start();
    JsonNode job = JsonMapper.shared().readTree(curl.getInputStream().readAllBytes());
    assertThat(job.at("/result/x/1").asDouble()).isEqualTo(4);
    assertThat(folder.resolve("made")).doesNotExist();
  }

  @Test
  void underAPathPrefixTheKeyIsAskedForAndServesEventsImagesAndDownloads() throws IOException {
    try (Service service =
        new Service("resolvent.auth.keys.ann=ann-secret", "server.servlet.context-path=/gateway")) {
      open(service.url() + "/gateway/", "deblur/small-square");
      browser.read("dialog", "asks for a key");
      browser.actions().sendKeys("wrong", Keys.ENTER).perform();
      browser.read("dialog", "did not accept");
      browser.actions().sendKeys("ann-secret", Keys.ENTER).perform();

      verdict("Proven within");
      browser.find(".has-before.has-after");
      assertThat(browser.download("NPY", "npy")).contains("NUMPY".chars().toArray());
      browser.press("The same request in curl");
      assertThat(browser.read(".curl", "$RESOLVENT_KEY"))
          .contains("/gateway/v1/deblur")
          .doesNotContain("ann-secret");

      browser.press("Key");
      browser.press("Forget the key");
      browser.read("dialog", "asks for a key");
    }
  }

  @Test
  void theWordsClaimNoMoreThanIsProven() {
    open("");
    assertThat(words("optimal", 1e-4, 0)).isEqualTo("Proven within 0.01% of the best possible.");
    assertThat(words("optimal", 1.01e-4, 0)).contains("within 0.011%");
    assertThat(words("time-limit", 0.25, 0)).contains("time limit", "proven within 25%");
    assertThat(words("time-limit", 0, 0.5)).contains("time limit", "not proven");
  }

  private static String words(String status, double gap, double violation) {
    return (String)
        browser.script(
            "return import('./console/job/status.js').then("
                + "it => it.statusOf({state: 'succeeded', result: arguments[0]}).sentence);",
            Map.of(
                "status",
                status,
                "certificate",
                "gap",
                "gap",
                gap,
                "constraintViolation",
                violation));
  }
}
