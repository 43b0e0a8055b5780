package dev.resolvent.format.table;

import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Limits;
import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * A ZIP archive in memory. Nothing is written to disk, so the names of its parts are only names.
 */
@Internal
public final class Archive {
  private static final String EXPANDED = "bytes or more when expanded";

  private final String path;
  private final ZipFile zip;
  private final Map<String, ZipArchiveEntry> parts = new LinkedHashMap<>();
  private long expanded;

  /** Reads the list of parts alone, and refuses one that states too large a size. */
  public Archive(String path, byte[] bytes, Limits limits) {
    this.path = path;
    try {
      zip = ZipFile.builder().setByteArray(bytes).get();
    } catch (IOException e) {
      throw damaged(path);
    }
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      Limits.require(path, entry.getSize(), limits.xlsxBytes(), EXPANDED);
      expanded += entry.getSize();
      Limits.require(path, expanded, limits.xlsxBytes(), EXPANDED);
      // macOS adds a shadow of each file.
      boolean shadow =
          entry.getName().startsWith("__MACOSX/") || entry.getName().endsWith(".DS_Store");
      if (!entry.isDirectory() && !shadow && parts.put(entry.getName(), entry) != null) {
        throw damaged(path);
      }
    }
  }

  public static boolean matches(byte[] bytes) {
    return bytes.length >= 8
        && bytes[0] == 'P'
        && bytes[1] == 'K'
        && bytes[2] == 3
        && bytes[3] == 4;
  }

  /** The refusal of a file that its reader cannot get through. */
  public static InvalidInputException damaged(String path) {
    return new InvalidInputException(
        path, "is damaged, or has a password. Save it again without one, or as CSV.");
  }

  /** The size that the archive states for all parts; {@link #verify} holds it to that. */
  public long expandedBytes() {
    return expanded;
  }

  /** Expands every part, keeping none. */
  public Archive verify() throws IOException {
    byte[] buffer = new byte[1 << 16];
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      try (InputStream part = zip.getInputStream(entry)) {
        long left = entry.getSize();
        for (int read = 0; read >= 0; read = part.read(buffer)) {
          Stop.check();
          left -= read;
          if (left < 0) {
            throw damaged(path);
          }
        }
      }
    }
    return this;
  }

  public Set<String> names() {
    return parts.keySet();
  }

  /** The names that end so, in any case. */
  public List<String> endingIn(String end) {
    String lower = end.toLowerCase(Locale.ROOT);
    return names().stream().filter(name -> name.toLowerCase(Locale.ROOT).endsWith(lower)).toList();
  }

  public InputStream open(String name) throws IOException {
    return new BufferedInputStream(zip.getInputStream(Objects.requireNonNull(parts.get(name))));
  }

  public byte[] bytes(String name) throws IOException {
    try (InputStream part = open(name)) {
      return part.readAllBytes();
    }
  }
}
