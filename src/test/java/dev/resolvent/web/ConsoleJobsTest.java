package dev.resolvent.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.format.image.TestFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.support.ui.Select;
import tools.jackson.databind.JsonNode;

/** A job of each kind from input to download, and what every job offers. */
class ConsoleJobsTest extends ConsoleFixture {
  @Test
  void aFileOfPointsIsDrawnSolvedAndDownloaded() throws IOException {
    open("fermat-weber");
    String points = "59,0,5\n20,0,5\n-20,48,13\n-20,-48,13\n";
    browser.upload("points", Files.writeString(folder.resolve("points.csv"), points));
    browser.read("#fault", "no header");
    new Select(browser.find("[name='columns.weight']")).selectByValue("3");
    browser.read(".count", "4 points");
    browser.press("Solve");

    assertThat(verdict("Proven")).isEqualTo("Proven within 0.0000001% of the best possible.");
    assertThat(browser.find(".job .chart:has(canvas)").getAccessibleName()).contains("Gap");
    assertThat(downloadResult().get("objective").asDouble()).isCloseTo(1747, within(1e-5));
    String csv = new String(browser.download("CSV", "csv"), StandardCharsets.UTF_8);
    assertThat(csv.lines()).hasSize(5).first().asString().contains("facility");
  }

  @Test
  void aFileOfCustomersBecomesAPlanWithExistingSites() throws IOException {
    Path examples = Path.of("examples/fermat-weber");
    open("fermat-weber");
    browser.upload("points", examples.resolve("customers.csv"));
    browser.read(".reading", "CSV, 18 points, degrees");
    browser.upload("existing", examples.resolve("depots.csv"));
    browser.read(".legend", "Existing site");
    browser.upload("candidates", examples.resolve("candidates.csv"));
    browser.read(".legend", "Candidate");
    browser.type("facilities", "3");
    browser.find("[name=curve]").click();
    browser.press("Solve");

    verdict("Proven");
    assertThat(browser.read(".plan", "Madrid depot (existing)"))
        .containsPattern("Mean distance [\\d.]+ km")
        .contains(" of 700");
    assertThat(browser.find(".curve").getAccessibleName()).contains("3 new sites");
    browser.read(".credit", "Natural Earth");
    assertThat(downloadResult().at("/locations/1").toString()).isEqualTo("[8.57,50.05]");
  }

  @Test
  void pointsAreAddedByClickAndByKeyboard() throws IOException {
    open("fermat-weber");
    browser.tabTo(".map canvas");
    browser.actions().sendKeys(Keys.ENTER, Keys.ARROW_RIGHT, "+", Keys.ENTER).perform();
    WebElement map = browser.find(".map canvas");
    browser.actions().moveToElement(map, -100, 100).click().perform();
    // A drag pans, and adds nothing.
    browser.actions().dragAndDropBy(map, 60, 40).perform();
    browser.read(".count", "3 points");
    browser.type("facilities", "3" + Keys.ENTER);

    JsonNode result = downloadResult();
    assertThat(result.get("objective").asDouble()).isZero();
    assertThat(result.get("locations").valueStream().map(JsonNode::toString))
        .hasSize(3)
        .doesNotHaveDuplicates()
        .anyMatch(place -> place.matches("\\[50(\\.0)?,50(\\.0)?]"));
  }

  @Test
  void aTiffIsShownSharpenedNudgedAndDownloaded() throws IOException {
    open("deblur");
    browser.upload("image", picture("tiff"));
    browser.find(".has-before");
    new Select(browser.find("[name='blur.type']")).selectByValue("disk");
    browser.type("blur.radius", "2");
    browser.read(".kernel", "5 × 5");
    browser.press("Solve");
    browser.read(".nudges", "Strength 1");
    browser.read(".model", "boundary");
    String first = browser.jobId();
    browser.find(".frame input").sendKeys(Keys.HOME);
    assertThat(browser.find(".before").getCssValue("clip-path")).contains("100%");

    browser.press("Smoother");
    browser.read(".nudges", "Strength 2");
    verdict("Proven within");
    browser.press("The same request in curl");
    browser.read(".curl", "\"warmStartFrom\":\"" + first + "\"");
    byte[] png = browser.download("PNG", "png");
    assertThat(ImageIO.read(new ByteArrayInputStream(png)).getWidth()).isEqualTo(SIDE);
    assertThat(png)
        .isEqualTo(Service.shared().get("/v1/jobs/" + browser.jobId() + "/image").body());
  }

  @Test
  void aStackIsSlicedAndSeenFromTheSide() throws IOException {
    open("deblur");
    browser.upload(
        "image", Files.write(folder.resolve("stack.tif"), TestFiles.sample("imagej.tif")));
    browser.read(".about", "3 slices, 2 channels, 2 time points, uint16");
    // Samples grow with depth, so the last slice is brighter, and it is the side view's last row.
    int middle = brightness(0, 0, 2);
    browser.find("[name=slice]").sendKeys(Keys.END);
    assertThat(brightness(0, 0, 2)).isGreaterThan(middle).isEqualTo(brightness(1, 0, 2));

    new Select(browser.find("[name='blur.type']")).selectByValue("widefield");
    browser.read(".kernel", "3 × 3 × 5");
  }

  private static int brightness(int view, int x, int y) {
    String script =
        "const [view, x, y] = arguments; return document.querySelectorAll('.before')[view]"
            + ".getContext('2d').getImageData(x, y, 1, 1).data[0];";
    return ((Number) browser.script(script, view, x, y)).intValue();
  }

  @Test
  void aRunningJobIsWatchedAndCancelledAndKeepsItsPoint() throws IOException {
    open("deblur");
    browser.upload("image", picture("png"));
    new Select(browser.find("[name='blur.type']")).selectByValue("gaussian");
    browser.press("More settings");
    browser.type("tvWeight", "0.01");
    browser.type("other", "{\"solver\": {\"tolerance\": 0, \"maxIterations\": 100000000}}");
    browser.press("Solve");
    browser.find(".has-before.has-after");
    browser.find("[data-state=running] .chart canvas");
    assertThat(browser.find("progress").isDisplayed()).isTrue();

    browser.press("Cancel");
    verdict("Cancelled. Its answer");
    assertThat(downloadResult().get("status").asString()).isEqualTo("cancelled");
  }

  @Test
  void aCompositeRequestIsEditedPlottedAndReopened() throws IOException {
    open("composite");
    String request =
        """
        {"shape": [2], "terms": [{"function": {"type": "squared-l2", "center": [3, -2]}},
         {"function": {"type": "l1", "weight": 2}}]}\
        """;
    browser.type("request", request + Keys.chord(Keys.CONTROL, Keys.ENTER));
    verdict("Proven within");
    JsonNode x = downloadResult().get("x");
    assertThat(x.get(0).asDouble()).isCloseTo(2, within(1e-2));
    assertThat(x.get(1).asDouble()).isCloseTo(-1, within(1e-2));

    browser.open(browser.address());
    browser.find(".solution canvas");
    assertThat(browser.find("[name=request]").getDomProperty("value"))
        .isEqualToIgnoringWhitespace(request);
  }

  @Test
  void aProgramFileIsAnsweredByNameAndRunsAgainFromItsLink() {
    open("composite");
    browser.type("name", "<b>shop</b>");
    browser.upload("model", Path.of("examples/files/workshop.mps"));
    assertThat(browser.read(".solution", "HOURS 450 4")).contains("Maximised objective: 2,100");
    String first = browser.jobId();

    browser.open(browser.address());
    browser.read(".solution", "CHAIRS 24");
    browser.type("request", "{\"solver\": {\"maxIterations\": 0}}");
    browser.press("Solve");
    verdict("iteration limit");
    assertThat(browser.jobId()).isNotEqualTo(first);
    assertThat(
            browser
                .script("return performance.getEntriesByType('resource').map(it => it.name).join()")
                .toString())
        .contains(first + "/rerun")
        .doesNotContain("/request/");
    browser.press("Jobs");
    browser.read("tbody", "<b>shop</b>");
  }

  @Test
  void aFirstVisitSolvesAnInclusionInOneClick() throws IOException {
    open("");
    browser.find("a[href^='#/inclusion/']").click();
    verdict("The conditions for a solution hold");
    browser.find(".solution canvas");
    JsonNode result = downloadResult();
    assertThat(result.get("certificate").asString()).isEqualTo("residuals");
    assertThat(result.at("/x/0").asDouble() + result.at("/x/1").asDouble())
        .isCloseTo(1, within(1e-4));
  }

  @Test
  void everyExampleOnTheFirstPageExists() {
    open("");
    for (int card = 1; card <= 4; card++) {
      String route = browser.find(".card:nth-child(" + card + ") .primary").getDomAttribute("href");
      Service.shared().get("/examples" + route.substring(1) + ".json").json(200);
    }
  }

  @Test
  void aJobFromTheApiIsListedOpenedAndDeleted() {
    String path = Service.shared().submit(Service.SMALL_JOB);
    String link = "a[href='#" + path.substring("/v1".length()) + "']";
    open("jobs");
    browser.find(link).click();
    browser.read(".count", "4 points");

    browser.press("Jobs");
    browser.read("tr:has(" + link + ")", "Optimal");
    browser.find("tr:has(" + link + ") button:not([hidden])").click();
    browser.confirm();
    browser.await("the row to go", () -> browser.count(link) == 0);
    assertThat(Service.shared().get(path).status()).isEqualTo(404);
  }
}
