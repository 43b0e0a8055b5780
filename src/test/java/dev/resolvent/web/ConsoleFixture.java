package dev.resolvent.web;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One browser for a class of tests. After each, it must have kept to the service. */
abstract class ConsoleFixture {
  static final int SIDE = 24;

  @TempDir static Path folder;
  static Browser browser;

  /** Where the console is, once it has been opened. */
  private String base;

  @BeforeAll
  static void forgetBrowser() {
    browser = null;
  }

  /** Started here, so that without Chromium each test is reported as skipped. */
  @BeforeEach
  void startBrowser() {
    if (browser == null) {
      browser = new Browser(folder);
    }
  }

  @AfterEach
  void nothingFailedOrLeftTheService() {
    if (base != null) {
      browser.assertKeptTo(base);
    }
  }

  @AfterAll
  static void closeBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  void open(String route) {
    open(Service.shared().url() + "/", route);
  }

  void open(String console, String route) {
    base = console;
    browser.open(console + "#/" + route);
  }

  static String verdict(String words) {
    return browser.read(".verdict", words);
  }

  static JsonNode downloadResult() throws IOException {
    return JsonMapper.shared().readTree(browser.download("JSON", "json"));
  }

  /** A soft bright square. */
  static Path picture(String format) throws IOException {
    BufferedImage image = new BufferedImage(SIDE, SIDE, BufferedImage.TYPE_BYTE_GRAY);
    for (int i = 0; i < SIDE * SIDE; i++) {
      int fromMiddle = Math.max(Math.abs(i % SIDE - SIDE / 2), Math.abs(i / SIDE - SIDE / 2));
      double grey = 40 + 160 / (1 + Math.exp(fromMiddle - 6)) + i * 7 % 5;
      image.getRaster().setSample(i % SIDE, i / SIDE, 0, grey);
    }
    Path file = folder.resolve("square." + format);
    ImageIO.write(image, format, file.toFile());
    return file;
  }
}
