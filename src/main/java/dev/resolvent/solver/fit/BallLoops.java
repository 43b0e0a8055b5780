package dev.resolvent.solver.fit;

/** The dual prox of a sum of norms over planes, which is the inner loop of total variation. */
class BallLoops {
  /** Some planes of one length, from the first entry on, and the radius of each position's ball. */
  record Planes(int first, int count, int length, double radius) {}

  /** Projects v on the balls, for positions in [from, to). */
  void project(Planes planes, double[] v, int from, int to) {
    int end = planes.first + planes.count * planes.length;
    for (int g = from; g < to; g++) {
      double squares = 0;
      for (int i = planes.first + g; i < end; i += planes.length) {
        squares += v[i] * v[i];
      }
      double factor = planes.radius / Math.max(planes.radius, Math.sqrt(squares));
      for (int i = planes.first + g; i < end; i += planes.length) {
        v[i] *= factor;
      }
    }
  }
}
