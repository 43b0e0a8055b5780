package dev.resolvent.format.geo;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a column holds, going by its usual names. A header takes the first role that fits. A role's
 * lesser names have other meanings too, so they count only where no column has a sure one.
 */
enum ColumnRole {
  ID(
      "id fid gid uid oid objectid key no nr num number code zip zipcode postcode plz index idx"
          + " rank row",
      ""),
  LONGITUDE(
      "lon lng long longitude longitud longitudine langengrad laengengrad",
      "lange laenge lengtegraad lengdegrad længdegrad pituusaste długosc delka hosszusag boylam"
          + " bujur kinhđo долгота довгота μηκος 经度 經度 経度 경도 الطول خطالطول देशांतर ลองจิจูด"),
  LATITUDE(
      "lat latitude latitud latitudine breitengrad",
      "breite breedtegraad breddegrad leveysaste szerokosc sirka szelesseg enlem lintang viđo"
          + " широта πλατος 纬度 緯度 위도 العرض خطالعرض अक्षांश ละติจูด"),
  X("x xcoord coordx easting rechtswert", "east ost ostwert este est oost abscisse х x座標 x坐标 x좌표"),
  Y("y ycoord coordy northing hochwert", "north nord nordwert norte noord ordonnee у y座標 y坐标 y좌표"),
  Z("z zcoord coordz", ""),
  CAPACITY(
      "capacity kapazitat kapazitaet capacite capacidad capacidade capacita capaciteit 容量", ""),
  WEIGHT(
      "weight weights w wt demand demands population pop inhabitants residents households volume"
          + " quantity qty amount count load mass tons tonnes tonnage pallets units orders"
          + " deliveries shipments trips visits sales revenue gewicht bedarf nachfrage menge"
          + " einwohner poids demande peso demanda poblacion",
      "turnover throughput umsatz paletten quantite cantidad quantidade quantita domanda popolazione"
          + " populacao habitants inwoners vraag popyt waga talep вес спрос население 需求 需求量 需要"
          + " 需要量 权重 重量 人口 수요 인구"),
  NAME(
      "name label title customer client site store city town place location address",
      "nom nombre nome naam navn nazwa kunde cliente название имя 名称 名前 이름"),
  /** Minutes or seconds of an angle, which {@link Angle} finds by their place and values too. */
  ANGLE_PART("", ""),
  OTHER("", "");

  /** How well a header fits a role. */
  enum Fit {
    NONE,
    LESSER,
    /** One of its words is a name, as in "Customer latitude". */
    HINTED,
    /** It is a name, and nothing else but a unit. */
    NAMED
  }

  /** Words that may follow a quantity without making it something else, as "region" would. */
  private static final Pattern QUALIFIER =
      Pattern.compile(
          "\\d+|total|sum|max|min|avg|average|mean|est|estimated?|forecast|planned|actual|annual|"
              + "yearly|monthly|weekly|daily|year|month|week|day|yr|pa|ytd|fy|q|value|kg|t|lbs?|m|"
              + "eur|usd|gbp|sold|shipped|delivered|ordered|gesamt|totale|annuelle|anual");

  private static final Pattern PREPOSITION = Pattern.compile("in|per|of|for|pro|je|de|en|par|por");

  private final Set<String> names;
  private final Set<String> lesser;

  ColumnRole(String names, String lesser) {
    this.names = keys(names);
    this.lesser = keys(lesser);
  }

  private static Set<String> keys(String list) {
    return Stream.of(list.split(" "))
        .map(Words::key)
        .filter(key -> !key.isEmpty())
        .collect(Collectors.toSet());
  }

  /** The role that the whole header names, or else one of its words, as in "Total demand (t)". */
  static ColumnRole of(String header) {
    List<String> words = Words.withoutUnit(header);
    if (words.isEmpty()) {
      return header.equals("#") ? ID : OTHER;
    }
    for (ColumnRole role : values()) {
      if (role.names.contains(String.join("", words))) {
        return role;
      }
    }
    // "Order no" is an id, but "No of orders" is not.
    if (ID.names.contains(words.get(words.size() - 1)) || words.get(0).matches("id|unnamed")) {
      return ID;
    }
    return Stream.of(Fit.HINTED, Fit.LESSER)
        .flatMap(
            fit -> Arrays.stream(values()).filter(role -> role != ID && role.fit(words) == fit))
        .min(Comparator.naturalOrder())
        .orElse(OTHER);
  }

  Fit fit(String header) {
    return fit(Words.withoutUnit(header));
  }

  boolean isNamedBy(String header) {
    return fit(header) == Fit.NAMED;
  }

  boolean hasWord(String word) {
    return names.contains(word) || lesser.contains(word);
  }

  private Fit fit(List<String> words) {
    String whole = String.join("", words);
    if (names.contains(whole)) {
      return Fit.NAMED;
    }
    List<String> telling = this == WEIGHT || this == CAPACITY ? head(words) : words;
    // Within a longer header, "w" is too common to mean a weight, and "north" a coordinate.
    if (telling.stream().anyMatch(word -> names.contains(word) && !word.equals("w"))) {
      return Fit.HINTED;
    }
    boolean inPart = this != X && this != Y && telling.stream().anyMatch(lesser::contains);
    return inPart || lesser.contains(whole) ? Fit.LESSER : Fit.NONE;
  }

  /** The word that says what a quantity is: "sales" in "Net sales 2024", not in "Sales region". */
  private static List<String> head(List<String> words) {
    List<String> subject =
        words.stream().takeWhile(word -> !PREPOSITION.matcher(word).matches()).toList();
    boolean counts =
        subject.size() == 1 && subject.get(0).matches("no|nr|num|number|nombre|numero");
    List<String> nouns =
        (counts ? words : subject)
            .stream().filter(word -> !QUALIFIER.matcher(word).matches()).toList();
    return nouns.isEmpty() ? nouns : nouns.subList(nouns.size() - 1, nouns.size());
  }
}
