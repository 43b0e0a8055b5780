package dev.resolvent.location.plan;

import dev.resolvent.location.geometry.Ranking;

/**
 * Improves the districts that changed until no move helps: a point goes to another facility, two
 * points trade facilities (Osman and Christofides, 1994), or a facility moves to suit its members
 * (Cooper, 1964; Maranzana, 1964).
 */
final class PlanDescent {
  /** Of two districts, this many points of each are tried for trades: those that mind least. */
  private static final int SHORTLIST = 20;

  /**
   * An overloaded facility tries this many nearest others, even if their districts do not touch.
   */
  private static final int OUTLETS = 8;

  /** A gain below this share of the costs involved may be rounding. */
  private static final double NOISE = 1e-11;

  private final Districts districts;
  private final Fines fines;
  private final Travel travel;
  private final Siting siting;
  private final Allowance effort;
  private final int[] neighbours;
  private final double[] gaps;
  private final Offers leaving;
  private final Offers coming;

  /** The members of one district, with what each would cost more at another facility. */
  private final class Offers {
    final int[] points = new int[districts.problem.size()];
    final double[] extras = new double[points.length];
    int size;
    double least;

    /** Members that gain by moving, fines included, move at once. */
    void collect(int from, int to) {
      size = 0;
      least = 0;
      District giver = districts.get(from);
      District taker = districts.get(to);
      effort.spend((long) giver.size * travel.price() + 4);
      for (int m = giver.size - 1; m >= 0; m--) {
        int point = giver.members[m];
        double cost = fines.cost(point, giver.distances[m]);
        double extra = fines.cost(point, travel.distance(point, taker.place)) - cost;
        if (extra < 0 && extra + fineChange(giver, taker, fines.demands[point]) < -NOISE * cost) {
          districts.shift(from, m, to);
          giver = districts.get(from);
          taker = districts.get(to);
        } else {
          points[size] = point;
          extras[size++] = extra;
          least = extra < least ? extra : least;
        }
      }
    }

    void keepBelow(double limit) {
      int count = 0;
      for (int k = 0; k < size; k++) {
        if (extras[k] < limit) {
          points[count] = points[k];
          extras[count++] = extras[k];
        }
      }
      if (count > SHORTLIST) {
        Ranking.sort(extras, points, count, SHORTLIST);
      }
      size = Math.min(count, SHORTLIST);
    }

    /** Carries an offer out; −1 stands for none. */
    void accept(int offer, int from, int to) {
      if (offer >= 0) {
        districts.shift(from, districts.get(from).slotOf(points[offer]), to);
        points[offer] = points[--size];
        extras[offer] = extras[size];
      }
    }
  }

  PlanDescent(Districts districts, NearSites near, Allowance effort) {
    this.districts = districts;
    this.effort = effort;
    fines = districts.fines;
    travel = districts.problem.travel();
    siting = new Siting(districts, near, effort);
    neighbours = new int[districts.count()];
    gaps = new double[districts.count()];
    leaving = new Offers();
    coming = new Offers();
  }

  /** A facility rests once a move gains less than this share of its cost. */
  void run(double rest) {
    for (int visits = 1, f; (f = districts.nextChanged()) >= 0; visits++) {
      districts.get(f).recount(fines);
      int count = findNeighbours(f);
      shed(f, count);
      for (int c = 0; c < count; c++) {
        exchange(f, neighbours[c]);
      }
      if (f >= districts.problem.existing() && districts.get(f).size > 0) {
        siting.improve(f, rest);
      }
      if (visits % 16 == 0 && !effort.isLeft()) {
        return;
      }
    }
  }

  /** By the triangle inequality, no point is nearer to a facility twice its radius away. */
  private int findNeighbours(int facility) {
    District own = districts.get(facility);
    boolean overloaded = own.load > own.capacity;
    int others = 0;
    for (int g = 0; g < districts.count(); g++) {
      if (g != facility) {
        gaps[others] = travel.apart(own.place, districts.get(g).place);
        neighbours[others++] = g;
      }
    }
    if (overloaded && travel.hasSpace()) {
      Ranking.sort(gaps, neighbours, others, OUTLETS);
    }
    int count = 0;
    for (int k = 0; k < others; k++) {
      double radius = Math.max(own.radius, districts.get(neighbours[k]).radius);
      if (gaps[k] <= 2 * radius || (overloaded && k < OUTLETS)) {
        neighbours[count++] = neighbours[k];
      }
    }
    effort.spend((long) others * (travel.price() + (overloaded ? 3 : 1)) + own.size + 20);
    return count;
  }

  /** What the fines for overload change by, if this demand goes from one district to the other. */
  private double fineChange(District giver, District taker, double demand) {
    return districts.fine(giver, -demand)
        - districts.fine(giver, 0)
        + (districts.fine(taker, demand) - districts.fine(taker, 0));
  }

  /** While a facility is overloaded, the member that relieves it most cheaply leaves. */
  private void shed(int facility, int count) {
    for (District own; (own = districts.get(facility)).load > own.capacity; ) {
      double noise = NOISE * (own.cost + districts.fine(own, 0));
      double best = 0;
      int slot = -1;
      int taker = -1;
      for (int m = 0; m < own.size; m++) {
        int point = own.members[m];
        double demand = fines.demands[point];
        double relief = Math.min(demand, own.load - own.capacity);
        double saved =
            fines.cost(point, own.distances[m])
                + (districts.fine(own, 0) - districts.fine(own, -demand));
        for (int c = 0; c < count && demand > 0; c++) {
          District other = districts.get(neighbours[c]);
          double change = districts.fine(other, demand) - districts.fine(other, 0) - saved;
          if (change < best * relief) {
            change += fines.cost(point, travel.distance(point, other.place));
            if (change < best * relief && change < -noise) {
              best = change / relief;
              slot = m;
              taker = neighbours[c];
            }
          }
        }
      }
      effort.spend((long) own.size * count * travel.price());
      if (slot < 0 || (own.size > 100 && !effort.isLeft())) {
        return;
      }
      districts.shift(facility, slot, taker);
    }
  }

  private void exchange(int f, int g) {
    leaving.collect(f, g);
    coming.collect(g, f);
    if (districts.problem.isCapped()) {
      double fined = districts.fine(districts.get(f), 0) + districts.fine(districts.get(g), 0);
      leaving.keepBelow(fined - coming.least);
      coming.keepBelow(fined - leaving.least);
      boolean more = leaving.size + coming.size > 0;
      while (more) {
        more = trade(f, g);
      }
    }
  }

  /** Makes the best move of one listed point, or of one from each side, if it gains. */
  private boolean trade(int f, int g) {
    District one = districts.get(f);
    District other = districts.get(g);
    double fined = districts.fine(one, 0) + districts.fine(other, 0);
    double best = fined - NOISE * (Math.abs(one.cost) + Math.abs(other.cost) + fined);
    int out = -1;
    int in = -1;
    for (int a = -1; a < leaving.size; a++) {
      double extra = a < 0 ? 0 : leaving.extras[a];
      double demand = a < 0 ? 0 : fines.demands[leaving.points[a]];
      for (int b = a < 0 ? 0 : -1; b < coming.size; b++) {
        double after = extra + (b < 0 ? 0 : coming.extras[b]);
        if (after < best) {
          double net = demand - (b < 0 ? 0 : fines.demands[coming.points[b]]);
          after += districts.fine(one, -net) + districts.fine(other, net);
          if (after < best) {
            best = after;
            out = a;
            in = b;
          }
        }
      }
    }
    effort.spend((leaving.size + 1L) * (coming.size + 1) / 2 + 4);
    leaving.accept(out, f, g);
    coming.accept(in, g, f);
    return out >= 0 || in >= 0;
  }
}
