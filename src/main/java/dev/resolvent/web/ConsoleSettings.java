package dev.resolvent.web;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/**
 * What the console's pages are told, with no credentials.
 *
 * @param tileUrl the base map's tiles, with {z}, {x} and {y}; empty for no base map
 * @param tileAttribution the credit that the tiles' source asks for
 */
@ConfigurationProperties("resolvent.console")
record ConsoleSettings(@DefaultValue("") String tileUrl, @DefaultValue("") String tileAttribution) {
  private static final Pattern ORIGIN = Pattern.compile("https?://[\\w.-]+(:\\d+)?(?=/)");

  ConsoleSettings {
    if (!tileUrl.isEmpty() && !ORIGIN.matcher(tileUrl).lookingAt()) {
      throw new IllegalArgumentException(
          "resolvent.console.tile-url is %s. Give one such as https://tiles.example/{z}/{x}/{y}.png."
              .formatted(tileUrl));
    }
  }

  /** Where pages may load images from, beyond this server; empty for nowhere. */
  String tileOrigin() {
    Matcher origin = ORIGIN.matcher(tileUrl);
    return origin.lookingAt() ? origin.group() : "";
  }

  @RestController
  static class Route {
    private final ConsoleSettings settings;

    Route(ConsoleSettings settings) {
      this.settings = settings;
    }

    @GetMapping("/console/settings.json")
    ConsoleSettings settings() {
      return settings;
    }
  }
}
