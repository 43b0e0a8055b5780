package dev.resolvent.format.geo;

import dev.resolvent.format.table.Cells;
import dev.resolvent.format.table.TextFile;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Names;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the nodes of a TSPLIB file, and their demands if it has any. Distances are not rounded. */
final class Tsplib {
  private static final String NODES = "NODE_COORD_SECTION";
  private static final String DEMANDS = "DEMAND_SECTION";

  private static final Pattern SIGNATURE =
      Pattern.compile("(?im)^\\h*+(NODE_COORD_SECTION\\h*+:?\\h*+$|EDGE_WEIGHT_TYPE\\h*+:)");
  private static final Pattern KEYWORD = Pattern.compile("(?s)([A-Za-z_]++)\\h*+(?::(.*))?");
  private static final Pattern SPACES = Pattern.compile("[\\h\\s]+");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

  private final Reading reading;
  private final Map<String, String> keywords = new HashMap<>();
  private final Map<String, double[]> nodes = new LinkedHashMap<>();
  private final Map<String, double[]> demands = new HashMap<>();
  private int dimension;
  private long line;

  private Tsplib(Reading reading) {
    this.reading = reading;
  }

  static boolean opens(String start) {
    return SIGNATURE.matcher(start).find();
  }

  static PointTable read(TextFile text, Reading reading, List<String> warnings) throws IOException {
    for (String field : List.of("coordinates", "name", "weight", "demand", "capacity")) {
      if (reading.columns().get(field).isPresent()
          && !reading.has(Reading.Option.LITERAL)
          && !(field.equals("weight") && reading.wantsNoWeight())) {
        throw reading
            .columns()
            .get(field)
            .invalid("names a column, but a TSPLIB file has none. Leave it out.");
      }
    }
    Tsplib file = new Tsplib(reading);
    try (BufferedReader lines = text.open()) {
      file.parse(lines);
    }
    return file.sites(warnings);
  }

  private void parse(BufferedReader lines) throws IOException {
    String section = "";
    for (String next = lines.readLine(); next != null; next = lines.readLine()) {
      line++;
      String content = Cells.strip(next);
      if (content.isEmpty() || content.startsWith("#")) {
        continue;
      }
      Matcher keyword = KEYWORD.matcher(content);
      if (keyword.matches()) {
        section = keyword.group(1).toUpperCase(Locale.ROOT);
        String value = keyword.group(2) == null ? "" : Cells.strip(keyword.group(2));
        keywords.put(section, value.toUpperCase(Locale.ROOT));
      } else if (section.equals(NODES)) {
        double[] node = add(content, nodes, dimension);
        dimension = node.length;
        reading.requireRoom((long) nodes.size() * dimension);
      } else if (section.equals(DEMANDS) && add(content, demands, 1)[0] < 0) {
        throw fault("has a negative demand. Give at least 0.");
      }
    }
  }

  /** A node's number, then its values: as many as expected, or two or three for the first node. */
  private double[] add(String content, Map<String, double[]> section, int expected) {
    String[] words = SPACES.split(content, 6);
    int count = words.length - 1;
    if (expected == 0 ? count < 2 || count > 3 : count != expected) {
      throw fault(
          "is %s. Give a node's number and then %s."
              .formatted(
                  Names.quote(content),
                  expected == 1 ? "its demand" : Math.max(2, expected) + " coordinates"));
    }
    double[] values = new double[count];
    for (int k = 0; k < count; k++) {
      values[k] =
          NUMBER.matcher(words[k + 1]).matches() ? Double.parseDouble(words[k + 1]) : Double.NaN;
      if (!(Math.abs(values[k]) <= 1e100)) {
        throw fault(
            "has %s in column %d. Give a number with a decimal point, no larger than 1e100."
                .formatted(Names.quote(words[k + 1]), k + 2));
      }
    }
    if (section.put(words[0], values) != null) {
      throw fault(
          "repeats node %s. Give each node its own number.".formatted(Names.quote(words[0])));
    }
    return values;
  }

  private InvalidInputException fault(String complaint) {
    return Reading.fault("line " + line + " " + complaint);
  }

  private PointTable sites(List<String> warnings) {
    requireAllNodes();
    String type = keywords.getOrDefault("EDGE_WEIGHT_TYPE", "");
    boolean globe = type.equals("GEO") || type.equals("GEOM");
    String metric =
        reading.metricOr(
            globe
                ? PointTable.GREAT_CIRCLE
                : type.startsWith("MAN_") ? PointTable.MANHATTAN : PointTable.EUCLIDEAN);
    if (reading.metric() == null && !type.matches("GEOM?|(EUC|CEIL|MAN)_[23]D|")) {
      warnings.add("Distances are Euclidean, not the file's " + Names.quote(type) + ".");
    }
    if (dimension != 2 && (globe || metric.equals(PointTable.GREAT_CIRCLE))) {
      throw Reading.fault("has three coordinates for each node. On the globe, give two.");
    }
    double[][] axes = new double[dimension][];
    Arrays.setAll(
        axes, k -> nodes.values().stream().mapToDouble(node -> node[globe ? 1 - k : k]).toArray());
    if (type.equals("GEO")) {
      Arrays.setAll(axes, k -> Arrays.stream(axes[k]).map(Tsplib::fromMinutes).toArray());
    }
    List<String> names = new ArrayList<>(nodes.keySet());
    for (int i = 0; metric.equals(PointTable.GREAT_CIRCLE) && i < names.size(); i++) {
      String offGlobe = PointTable.offGlobe(axes[0][i], axes[1][i]);
      if (offGlobe != null) {
        throw Reading.fault(
            "node %s %s For a flat map, set metric to euclidean."
                .formatted(Names.quote(names.get(i)), offGlobe));
      }
    }
    boolean weighted = keywords.containsKey(DEMANDS) && !reading.wantsNoWeight();
    List<String> coordinates =
        globe ? List.of("longitude", "latitude") : List.of("x", "y", "z").subList(0, dimension);
    return new PointTable(
        names.size(),
        axes,
        weighted ? names.stream().mapToDouble(this::demand).toArray() : null,
        null,
        names,
        new PointTable.Frame(metric, reading.system(), "", globe),
        Map.of("coordinates", coordinates, "weight", weighted ? "demand" : Reading.NO_WEIGHT),
        null,
        warnings);
  }

  private void requireAllNodes() {
    if (nodes.isEmpty()) {
      throw Reading.fault(
          "has no nodes under "
              + NODES
              + ". A matrix of distances cannot be used; give coordinates.");
    }
    String declared = keywords.get("DIMENSION");
    if (declared != null && Cells.number(declared, '.') != nodes.size()) {
      throw Reading.fault(
          "has %d nodes, but its DIMENSION is %s. Send the whole file, or correct that line."
              .formatted(nodes.size(), Names.quote(declared)));
    }
  }

  private double demand(String node) {
    double[] demand = demands.get(node);
    if (demand == null) {
      throw Reading.fault(
          "has no demand for node %s. Add it under %s.".formatted(Names.quote(node), DEMANDS));
    }
    return demand[0];
  }

  /** GEO writes 38° 24′ as 38.24. */
  private static double fromMinutes(double written) {
    double degrees = written < 0 ? Math.ceil(written) : Math.floor(written);
    return degrees + (written - degrees) * 100 / 60;
  }
}
