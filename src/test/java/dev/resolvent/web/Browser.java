package dev.resolvent.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.openqa.selenium.By;
import org.openqa.selenium.ElementClickInterceptedException;
import org.openqa.selenium.Keys;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.support.ui.WebDriverWait;
import tools.jackson.databind.json.JsonMapper;

/** Headless Chromium from PATH. Every step waits for a condition, never for a time. */
final class Browser implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  /** It warns that it has no DevTools bindings for this Chromium, and none are used. */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  private final ChromeDriver driver;
  private final Path downloads;

  Browser(Path downloads) {
    assumeInstalled();
    this.downloads = downloads;
    SELENIUM.setLevel(Level.SEVERE);
    ChromeOptions options = new ChromeOptions().setBinary(onPath("chromium").orElseThrow());
    options.addArguments(
        "--headless",
        "--window-size=1400,1000",
        "--disable-gpu",
        "--disable-quic",
        "--disable-dev-shm-usage",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync");
    if ("root".equals(System.getProperty("user.name"))) {
      options.addArguments("--no-sandbox");
    }
    options.setExperimentalOption(
        "prefs",
        Map.of(
            "download.default_directory",
            downloads.toString(),
            "profile.default_content_setting_values.automatic_downloads",
            1));
    options.setCapability("goog:loggingPrefs", Map.of("browser", "SEVERE", "performance", "ALL"));
    // With both programs named, Selenium Manager is never run.
    ChromeDriverService service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(onPath("chromedriver").orElseThrow())
            .withTimeout(PATIENCE)
            .build();
    driver = new ChromeDriver(service, options);
  }

  static void assumeInstalled() {
    assumeTrue(
        onPath("chromium").isPresent() && onPath("chromedriver").isPresent(),
        "The console's tests need chromium and chromedriver on PATH.");
  }

  static Optional<File> onPath(String program) {
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .map(folder -> new File(folder, program))
        .filter(file -> file.isFile() && file.canExecute())
        .findFirst();
  }

  /** Loads the page anew, even if only the fragment differs. */
  void open(String url) {
    driver.get("about:blank");
    driver.get(url);
  }

  String address() {
    return driver.getCurrentUrl();
  }

  WebElement find(String css) {
    return waiting(css).until(it -> it.findElement(By.cssSelector(css)));
  }

  int count(String css) {
    return driver.findElements(By.cssSelector(css)).size();
  }

  /** Waits until the element shows the words, and gives all its text. */
  String read(String css, String words) {
    return waiting(css + " to show " + words)
        .until(
            it -> {
              String text = it.findElement(By.cssSelector(css)).getText();
              return text.contains(words) ? text : null;
            });
  }

  /** The first visible button, link or disclosure with this text. */
  void press(String label) {
    By controls = By.xpath("(//button | //a | //summary)[normalize-space() = '" + label + "']");
    await(
        label,
        () -> {
          Optional<WebElement> shown =
              driver.findElements(controls).stream().filter(WebElement::isDisplayed).findFirst();
          shown.ifPresent(WebElement::click);
          return shown.isPresent();
        });
  }

  /** Replaces the text of the field with this name. */
  void type(String name, String text) {
    WebElement field = find("[name='" + name + "']");
    field.clear();
    field.sendKeys(text);
  }

  void upload(String part, Path file) {
    find("input[type=file][name=" + part + "]").sendKeys(file.toAbsolutePath().toString());
  }

  /** Moves the focus with the Tab key alone. */
  void tabTo(String css) {
    WebElement target = find(css);
    for (int i = 0; i < 40 && !target.equals(focused()); i++) {
      actions().sendKeys(Keys.TAB).perform();
    }
    assertThat(focused()).isEqualTo(target);
  }

  WebElement focused() {
    return driver.switchTo().activeElement();
  }

  Actions actions() {
    return new Actions(driver);
  }

  Object script(String body, Object... arguments) {
    return driver.executeScript(body, arguments);
  }

  void confirm() {
    waiting("a question").until(it -> it.switchTo().alert()).accept();
  }

  String jobId() {
    return find(".job-link").getText();
  }

  /** Presses a download button of the job on show. */
  byte[] download(String label, String extension) throws IOException {
    Path file = downloads.resolve(jobId() + "." + extension);
    press(label);
    await(file.toString(), () -> file.toFile().length() > 0);
    return Files.readAllBytes(file);
  }

  void await(String what, BooleanSupplier condition) {
    waiting(what).until(it -> condition.getAsBoolean());
  }

  /** Since the last call, no script failed and every request went to the service. */
  void assertKeptTo(String base) {
    driver.get("about:blank");
    assertThat(log("browser")).filteredOn(it -> !it.contains("Failed to load resource")).isEmpty();
    assertThat(
            log("performance").stream()
                .map(entry -> JsonMapper.shared().readTree(entry).get("message"))
                .filter(event -> event.get("method").asString().equals("Network.requestWillBeSent"))
                .map(event -> event.at("/params/request/url").asString())
                .filter(url -> !url.matches("(?s)(data|blob|about|chrome[\\w-]*):.*")))
        .contains(base + "console/main.js")
        .allSatisfy(url -> assertThat(url).startsWith(base));
  }

  @Override
  public void close() {
    driver.quit();
  }

  private List<String> log(String type) {
    return driver.manage().logs().get(type).getAll().stream().map(LogEntry::getMessage).toList();
  }

  private WebDriverWait waiting(String what) {
    WebDriverWait wait = new WebDriverWait(driver, PATIENCE, Duration.ofMillis(50));
    wait.ignoring(StaleElementReferenceException.class, ElementClickInterceptedException.class)
        .withMessage(() -> what + ", on:\n" + driver.findElement(By.tagName("body")).getText());
    return wait;
  }
}
