package dev.resolvent.location.plan;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.location.geometry.Ranking;
import dev.resolvent.runtime.Parallel;
import dev.resolvent.runtime.Stop;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * For each point, the nearest sites within reach, nearest first.
 *
 * @param costs the weight times the distance, for each of those sites
 * @param beyond the least cost of a site within reach that is not listed; infinite if all are
 */
record NearSites(int[][] sites, double[][] costs, double[] beyond) {
  /** The distance from a point to a site; infinite if the site may not serve it. */
  interface Distance {
    double between(int point, int site);
  }

  static NearSites of(PlanProblem problem, Place[] places, int most) {
    double farthest = problem.farthest();
    Distance within =
        (point, site) -> {
          double distance = problem.travel().distance(point, places[site]);
          return distance <= farthest ? distance : Double.POSITIVE_INFINITY;
        };
    return of(problem.weights(), places.length, within, most);
  }

  static NearSites of(double[] weights, int siteCount, Distance distance, int most) {
    int count = weights.length;
    NearSites near = new NearSites(new int[count][], new double[count][], new double[count]);
    Parallel.range(
        count,
        1 + 200_000 / (1 + siteCount),
        (from, to) -> {
          Stop.check();
          double[] keys = new double[siteCount];
          int[] ids = new int[siteCount];
          for (int i = from; i < to; i++) {
            int size = 0;
            for (int j = 0; j < siteCount; j++) {
              keys[size] = distance.between(i, j);
              ids[size] = j;
              size += keys[size] < Double.POSITIVE_INFINITY ? 1 : 0;
            }
            Ranking.sort(keys, ids, size, most + 1);
            near.sites[i] = Arrays.copyOf(ids, Math.min(size, most));
            near.costs[i] = Arrays.copyOf(keys, Math.min(size, most));
            Vectors.scale(weights[i], near.costs[i]);
            near.beyond[i] = size > most ? weights[i] * keys[most] : Double.POSITIVE_INFINITY;
          }
        });
    return near;
  }

  boolean isComplete(int point) {
    return beyond[point] == Double.POSITIVE_INFINITY;
  }

  NearSites copy() {
    return new NearSites(sites.clone(), costs.clone(), beyond.clone());
  }

  /** Leaves a point only this site, or every site but this one. */
  void restrict(int point, int site, boolean only) {
    int[] listed = sites[point];
    double[] priced = costs[point];
    int[] kept =
        IntStream.range(0, listed.length).filter(k -> (listed[k] == site) == only).toArray();
    sites[point] = Arrays.stream(kept).map(k -> listed[k]).toArray();
    costs[point] = Arrays.stream(kept).mapToDouble(k -> priced[k]).toArray();
    beyond[point] = only ? Double.POSITIVE_INFINITY : beyond[point];
  }
}
