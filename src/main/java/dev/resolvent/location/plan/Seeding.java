package dev.resolvent.location.plan;

import dev.resolvent.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A first plan with a given number of new facilities, from the places of an earlier one. */
record Seeding(PlanProblem problem, NearSites near, SplittableRandom random) {
  /** Drops the least loaded new facilities of a plan, or adds some. */
  Plan resized(Plan plan, int count) {
    List<Place> places = new ArrayList<>(List.of(plan.places()));
    int wanted = problem.existing() + count;
    if (places.size() > wanted) {
      double[] loads = plan.allocation().loads(problem.demands(), places.size());
      IntStream.range(problem.existing(), loads.length)
          .boxed()
          .sorted(Comparator.comparingDouble(f -> loads[f]))
          .limit(loads.length - wanted)
          .forEach(f -> places.remove(plan.places()[f]));
      return filled(places, count);
    }
    Plan grown = filled(places, count);
    // The old assignment keeps the capacities, so one more facility never costs more.
    return grown.orBetter(Plan.of(problem, grown.places(), plan.allocation().facilities()));
  }

  /** Adds facilities at points drawn by their cost (Arthur and Vassilvitskii, 2007), in batches. */
  Plan filled(List<Place> places, int count) {
    int wanted = problem.existing() + count;
    BitSet taken = new BitSet();
    places.stream().filter(place -> place.site() >= 0).forEach(place -> taken.set(place.site()));
    while (places.size() < wanted) {
      double[] sums = problem.weights().clone();
      if (!places.isEmpty()) {
        double[] distances =
            Plan.nearest(problem, places.toArray(Place[]::new)).allocation().distances();
        boolean anyFar = Vectors.maxAbs(distances) > problem.farthest();
        Arrays.setAll(
            sums,
            i -> anyFar ? (distances[i] > problem.farthest() ? 1 : 0) : sums[i] * distances[i]);
      }
      for (int i = 1; i < sums.length; i++) {
        sums[i] += sums[i - 1];
      }
      for (int left = Math.min(wanted - places.size(), 1 + places.size() / 4); left > 0; left--) {
        int found = Arrays.binarySearch(sums, random.nextDouble() * sums[sums.length - 1]);
        int point = Math.min(sums.length - 1, found < 0 ? -found - 1 : found);
        places.add(problem.free() ? problem.placeAt(point) : vacantNear(point, taken));
      }
    }
    return Plan.nearest(problem, places.toArray(Place[]::new));
  }

  private Place vacantNear(int point, BitSet taken) {
    int site =
        Arrays.stream(near.sites()[point])
            .filter(j -> !taken.get(j))
            .findFirst()
            .orElse(taken.nextClearBit(0));
    taken.set(site);
    return problem.sites()[site];
  }
}
