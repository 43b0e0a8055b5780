package dev.resolvent.location.plan;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.stream.IntStream;

/** A plan under change. A change can be taken back at the cost of the districts that it touched. */
final class Districts {
  final PlanProblem problem;
  final Fines fines;
  private final Travel travel;
  private final District[] now;

  /** The districts as last kept. Those that are still the same object have not been changed. */
  private final District[] kept;

  private final Queue<Integer> changed = new ArrayDeque<>();
  private final boolean[] queued;

  Districts(PlanProblem problem, Fines fines, Plan plan) {
    this.problem = problem;
    this.fines = fines;
    travel = problem.travel();
    Place[] places = plan.places();
    now = new District[places.length];
    Arrays.setAll(now, f -> new District(places[f], problem.capacity(f, places[f])));
    for (int i = 0; i < problem.size(); i++) {
      now[plan.allocation().facilities()[i]].add(i, plan.allocation().distances()[i], fines);
    }
    kept = now.clone();
    queued = new boolean[now.length];
    IntStream.range(0, now.length).forEach(this::touch);
  }

  int count() {
    return now.length;
  }

  /** For reading only. */
  District get(int facility) {
    return now[facility];
  }

  /** A facility whose district changed since it was last returned, or −1. */
  int nextChanged() {
    Integer next = changed.poll();
    if (next == null) {
      return -1;
    }
    queued[next] = false;
    return next;
  }

  void touch(int facility) {
    if (!queued[facility]) {
      queued[facility] = true;
      changed.add(facility);
    }
  }

  private District edit(int facility) {
    if (now[facility] == kept[facility]) {
      now[facility] = kept[facility].copy();
    }
    touch(facility);
    return now[facility];
  }

  void keep() {
    System.arraycopy(now, 0, kept, 0, now.length);
  }

  void takeBack() {
    System.arraycopy(kept, 0, now, 0, now.length);
    changed.forEach(f -> queued[f] = false);
    changed.clear();
  }

  /** Hands the member in a slot to another facility. */
  void shift(int from, int slot, int to) {
    int point = now[from].members[slot];
    edit(from).remove(slot, fines);
    edit(to).add(point, travel.distance(point, now[to].place), fines);
  }

  /** Moves a facility, which keeps its members. */
  void move(int facility, Place place) {
    District district = edit(facility);
    district.place = place;
    district.capacity = problem.capacity(facility, place);
    for (int m = 0; m < district.size; m++) {
      district.distances[m] = travel.distance(district.members[m], place);
    }
    district.recount(fines);
  }

  /** Whether a new facility may move to this site. */
  boolean isVacant(int site) {
    for (District district : now) {
      if (district.place.site() == site) {
        return false;
      }
    }
    return true;
  }

  double fine(District district, double added) {
    return fines.overload(district.load + added - district.capacity);
  }

  /** The cost with all fines. */
  double cost() {
    double cost = 0;
    for (District district : now) {
      cost += district.cost + fine(district, 0);
    }
    return cost;
  }

  boolean isOverloaded() {
    for (District district : now) {
      if (district.load > district.capacity) {
        return true;
      }
    }
    return false;
  }

  boolean keepsRules() {
    return !isOverloaded() && Arrays.stream(now).allMatch(d -> d.radius <= problem.farthest());
  }

  Plan plan() {
    int[] facilities = new int[problem.size()];
    for (int f = 0; f < now.length; f++) {
      for (int m = 0; m < now[f].size; m++) {
        facilities[now[f].members[m]] = f;
      }
    }
    return Plan.of(problem, Arrays.stream(now).map(d -> d.place).toArray(Place[]::new), facilities);
  }
}
