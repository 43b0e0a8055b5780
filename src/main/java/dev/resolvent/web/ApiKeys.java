package dev.resolvent.web;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.slf4j.LoggerFactory;
import org.springframework.security.oauth2.core.DefaultOAuth2AuthenticatedPrincipal;
import org.springframework.security.oauth2.core.OAuth2AuthenticatedPrincipal;
import org.springframework.security.oauth2.server.resource.introspection.BadOpaqueTokenException;
import org.springframework.security.oauth2.server.resource.introspection.OpaqueTokenIntrospector;

/** Finds the owner of a key, in a time that does not depend on the keys. */
final class ApiKeys implements OpaqueTokenIntrospector {
  private static final int GENERATED_BYTES = 24;

  private final Map<String, String> keys;

  /** With no keys, one is made and logged. */
  ApiKeys(Map<String, String> keysByOwner) {
    keysByOwner.forEach(
        (owner, key) -> {
          if (!key.matches("[!-~]+") || key.startsWith("${")) {
            throw new IllegalArgumentException(
                "resolvent.auth.keys.%s is empty, unresolved or has a space or a character outside"
                        .formatted(owner)
                    + " of ASCII. Make one with: openssl rand -hex 24");
          }
        });
    if (Set.copyOf(keysByOwner.values()).size() < keysByOwner.size()) {
      throw new IllegalArgumentException(
          "Two owners in resolvent.auth.keys have the same key. Give each their own.");
    }
    keys = keysByOwner.isEmpty() ? Map.of(AccessSetup.DEFAULT_OWNER, generate()) : keysByOwner;
  }

  @Override
  public OAuth2AuthenticatedPrincipal introspect(String token) {
    // The comparison's time depends on the length of its first argument alone.
    List<String> owners =
        keys.entrySet().stream()
            .filter(key -> MessageDigest.isEqual(bytes(token), bytes(key.getValue())))
            .map(Map.Entry::getKey)
            .toList();
    if (owners.isEmpty()) {
      throw new BadOpaqueTokenException("The key is not known");
    }
    return new DefaultOAuth2AuthenticatedPrincipal(Map.of("sub", owners.get(0)), List.of());
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  private static String generate() {
    byte[] random = new byte[GENERATED_BYTES];
    new SecureRandom().nextBytes(random);
    String key = HexFormat.of().formatHex(random);
    LoggerFactory.getLogger(ApiKeys.class)
        .warn(
            "No key is set in resolvent.auth.keys.<owner>, so one was made for this run. Send it"
                + " as Authorization: Bearer {}",
            key);
    return key;
  }
}
