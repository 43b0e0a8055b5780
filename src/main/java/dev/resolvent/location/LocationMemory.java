package dev.resolvent.location;

import dev.resolvent.format.geo.FileSize;
import dev.resolvent.format.geo.Reading;
import dev.resolvent.input.Input;
import dev.resolvent.input.Limits;
import dev.resolvent.location.plan.Planner;
import dev.resolvent.location.several.FacilitySearch;
import dev.resolvent.location.sphere.SphereSearch;
import dev.resolvent.problem.Submission;
import dev.resolvent.solver.Options;
import java.util.List;
import java.util.stream.Stream;

/** The most heap that a request holds, from sizes and file headers alone. */
final class LocationMemory {
  /** The facilities that are allowed for while the fewest are sought, as a share of the points. */
  private static final int POINTS_PER_FACILITY = 10;

  private LocationMemory() {}

  static long toSolve(Submission submission, Limits limits) {
    Input spec = submission.spec().object(LocationRequest.SCHEMA);
    FileSize size = sizeOf(submission, LocationRequest.reading(submission, limits));
    long count = size.points();
    long numbers = size.numbers();
    long dimension = numbers / Math.max(1, count) + 1;
    // The points, a copy without zero weights, and the sorted or embedded copy that a solver makes.
    long bytes = size.readerBytes() + 48 * count + 48 * numbers + 400 * dimension;
    if (PlanRequest.isAsked(submission)) {
      return bytes + toPlan(submission, count, dimension, limits);
    }
    Input solver = spec.get("solver");
    if (!Options.AUTO.equals(solver.get("algorithm").or(Options.AUTO).value())) {
      bytes += 500 * count + 100 * numbers;
    } else if (Boolean.TRUE.equals(solver.get("returnDuals").value())) {
      bytes += 40 * count + 16 * numbers;
    }
    int facilities = LocationTask.facilities(spec);
    if (facilities > 1) {
      long sketch = FacilitySearch.SKETCH + (long) FacilitySearch.SKETCH_EACH * facilities;
      bytes += (Math.min(count, sketch) + 3L * facilities) * (160 + 32 * dimension);
    }
    boolean mayBeGlobe =
        submission.files().containsKey(Reading.PART)
            || spec.get("metric").isPresent()
            || spec.get("crs").isPresent();
    return bytes + (mayBeGlobe ? SphereSearch.MOST_BYTES : 0);
  }

  /** With the names, and the positions once more as rows. */
  static long toRead(Submission submission, Limits limits) {
    Stream<Reading> sites =
        Stream.of(Sites.EXISTING, Sites.CANDIDATES)
            .map(part -> Sites.reading(submission, part, null, limits));
    return Stream.concat(Stream.of(LocationRequest.reading(submission, limits)), sites)
        .map(reading -> sizeOf(submission, reading))
        .mapToLong(size -> size.readerBytes() + 150 * size.points() + 32 * size.numbers())
        .sum();
  }

  private static long toPlan(Submission submission, long count, long dimension, Limits limits) {
    long bytes = 0;
    long points = count;
    long sites = 0;
    long held = 0;
    boolean capped = submission.spec().get("capacity").isPresent();
    for (String part : List.of(Sites.EXISTING, Sites.CANDIDATES)) {
      FileSize size = sizeOf(submission, Sites.reading(submission, part, null, limits));
      bytes += size.readerBytes() + 48 * size.numbers();
      sites += size.points();
      held = part.equals(Sites.EXISTING) ? sites : held;
      capped |= submission.files().containsKey(part);
    }
    if (LocationRequest.has(submission, PlanRequest.DISTANCES)) {
      int[] shape = PlanRequest.shapeOfDistances(submission);
      points = shape[0];
      sites = shape[1];
      Limits.require(PlanRequest.DISTANCES, points * sites, limits.dimensions(), "entries");
      bytes += submission.files().containsKey(PlanRequest.DISTANCES) ? 8 * points * (sites + 3) : 0;
    }
    Input asked = submission.spec().get("facilities");
    boolean fewest = !asked.isPresent() && submission.spec().get("maxDistance").isPresent();
    long facilities =
        held
            + (fewest
                ? points / POINTS_PER_FACILITY
                : asked.or(1).integer(0, LocationRequest.MOST_FACILITIES));
    return bytes
        + 100 * points
        + 32 * dimension * facilities
        + Planner.memoryBytes(points, sites, facilities, capped);
  }

  private static FileSize sizeOf(Submission submission, Reading reading) {
    byte[] file = submission.files().get(reading.part());
    if (file != null) {
      return FileSize.of(file, reading);
    }
    Input given = submission.spec().get(reading.part());
    if (!given.isArray() || given.size() == 0 || !given.at(0).isArray()) {
      return new FileSize(0, 0, 0);
    }
    long numbers = (long) given.size() * given.at(0).size();
    Limits.require(reading.part(), numbers, reading.limits().dimensions(), "coordinates");
    return new FileSize(given.size(), numbers, 0);
  }
}
