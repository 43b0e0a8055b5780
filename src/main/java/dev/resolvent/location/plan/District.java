package dev.resolvent.location.plan;

import java.util.Arrays;

/** A facility of the local search, and the points that it serves. */
final class District {
  Place place;
  double capacity;
  int[] members = new int[8];
  double[] distances = new double[8];
  int size;
  double load;

  /** The members' costs, with the fines for those out of reach. */
  double cost;

  /** At least the largest distance. */
  double radius;

  District(Place place, double capacity) {
    this.place = place;
    this.capacity = capacity;
  }

  District copy() {
    District copy = new District(place, capacity);
    copy.members = Arrays.copyOf(members, size + 8);
    copy.distances = Arrays.copyOf(distances, size + 8);
    copy.size = size;
    copy.load = load;
    copy.cost = cost;
    copy.radius = radius;
    return copy;
  }

  void add(int point, double distance, Fines fines) {
    if (size == members.length) {
      members = Arrays.copyOf(members, 2 * size);
      distances = Arrays.copyOf(distances, 2 * size);
    }
    members[size] = point;
    distances[size++] = distance;
    load += fines.demands[point];
    cost += fines.cost(point, distance);
    radius = distance > radius ? distance : radius;
  }

  /** The last member takes the slot. */
  void remove(int slot, Fines fines) {
    load -= fines.demands[members[slot]];
    cost -= fines.cost(members[slot], distances[slot]);
    members[slot] = members[--size];
    distances[slot] = distances[size];
  }

  int slotOf(int point) {
    int slot = 0;
    while (members[slot] != point) {
      slot++;
    }
    return slot;
  }

  /** Adds the sums up again, which clears their rounding errors and takes in changed fines. */
  void recount(Fines fines) {
    int count = size;
    size = 0;
    load = 0;
    cost = 0;
    radius = 0;
    for (int m = 0; m < count; m++) {
      add(members[m], distances[m], fines);
    }
  }
}
