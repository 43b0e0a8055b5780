package dev.resolvent.format.geo;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a column holds, going by its usual names. A header takes the first role that fits. */
enum ColumnRole {
  ID(
      "id fid gid uid oid objectid key no nr num number code zip zipcode postcode plz index idx"
          + " rank row"),
  LONGITUDE("lon lng long longitude longitud longitudine langengrad laengengrad"),
  LATITUDE("lat latitude latitud latitudine breitengrad"),
  X("x xcoord coordx easting rechtswert"),
  Y("y ycoord coordy northing hochwert"),
  Z("z zcoord coordz"),
  WEIGHT(
      "weight weights w wt demand demands population pop inhabitants residents households volume"
          + " quantity qty amount count load mass tons tonnes tonnage pallets units orders"
          + " deliveries shipments trips visits sales revenue gewicht bedarf nachfrage menge"
          + " einwohner poids demande peso demanda poblacion"),
  NAME("name label title customer client site store city town place location address"),
  OTHER("");

  private static final Pattern WORD_BREAK =
      Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\p{N})");
  private static final Pattern UNIT = Pattern.compile("[(\\[][^(\\[]*[)\\]]$");
  private static final Pattern ACCENT = Pattern.compile("\\p{M}");

  /** With a space before and after each. */
  private final String names;

  ColumnRole(String names) {
    this.names = " " + names + " ";
  }

  /** The role that the whole header names, or else one of its words, as in "Total demand (t)". */
  static ColumnRole of(String header) {
    List<String> words = words(header);
    if (words.isEmpty()) {
      return header.equals("#") ? ID : OTHER;
    }
    for (ColumnRole role : values()) {
      if (role.isNamedBy(header)) {
        return role;
      }
    }
    // "Order no" is an id, but "No of orders" is not.
    if (ID.has(words.get(words.size() - 1)) || words.get(0).matches("id|unnamed")) {
      return ID;
    }
    return Arrays.stream(values())
        .filter(role -> role != ID && words.stream().anyMatch(role::isHintedBy))
        .findFirst()
        .orElse(OTHER);
  }

  /** Whether the header is one of this role's names and nothing else but a unit. */
  boolean isNamedBy(String header) {
    return has(String.join("", words(header)));
  }

  private boolean has(String word) {
    return !word.isEmpty() && names.contains(" " + word + " ");
  }

  /** Within a longer header, "w" is too common to mean a weight. */
  private boolean isHintedBy(String word) {
    return has(word) && !word.equals("w");
  }

  /** The header without case, accents, spaces or punctuation, for comparing names. */
  static String key(String header) {
    return String.join("", split(header));
  }

  private static List<String> words(String header) {
    return split(UNIT.matcher(header).replaceFirst(""));
  }

  private static List<String> split(String header) {
    String start = header.substring(0, Math.min(header.length(), 200));
    String plain = ACCENT.matcher(Normalizer.normalize(start, Normalizer.Form.NFKD)).replaceAll("");
    return WORD_BREAK
        .splitAsStream(plain)
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }
}
