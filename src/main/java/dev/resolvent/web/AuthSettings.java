package dev.resolvent.web;

import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Who may use the service.
 *
 * @param keys each owner's key
 * @param allowedOrigins the origins whose pages may call the service, such as https://example.org
 */
@ConfigurationProperties("resolvent.auth")
record AuthSettings(
    @Nullable Mode mode,
    @DefaultValue Map<String, String> keys,
    @DefaultValue List<String> allowedOrigins) {
  enum Mode {
    NONE,
    API_KEY,
    JWT
  }

  /** With no mode chosen, the service is open only on loopback and with no credentials set up. */
  Mode modeFor(@Nullable InetAddress address, boolean hasJwtDecoder) {
    if (mode != null) {
      return mode;
    }
    if (keys.isEmpty() && hasJwtDecoder) {
      return Mode.JWT;
    }
    boolean local = address != null && address.isLoopbackAddress();
    return local && keys.isEmpty() ? Mode.NONE : Mode.API_KEY;
  }

  /** Leaves out the keys. */
  @Override
  public String toString() {
    return "AuthSettings[mode=" + mode + ", owners=" + keys.keySet() + "]";
  }
}
