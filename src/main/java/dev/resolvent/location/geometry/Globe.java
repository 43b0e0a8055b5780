package dev.resolvent.location.geometry;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;

/**
 * Turns [longitude, latitude] into unit vectors (east, north, up) about a centre. They are built
 * from differences of degrees, so places a centimetre apart near the centre keep all their digits.
 */
@Internal
public final class Globe {
  public static final double RADIUS_KM = 6371.0088;

  private final double longitude;
  private final double latitude;
  private final double sine;
  private final double cosine;

  private Globe(double longitude, double latitude) {
    this.longitude = wrap(longitude);
    this.latitude = latitude;
    sine = sin(latitude);
    cosine = cos(latitude);
  }

  /** Centred on the points' mean direction, as a sample of them gives it. */
  public static Globe around(Points points) {
    Globe first = new Globe(points.axes()[0][0], points.axes()[1][0]);
    double[] sum = new double[3];
    for (int i = 0; i < points.count(); i += 1 + points.count() / 100_000) {
      Vectors.addScaled(points.weights()[i] / points.total(), first.vector(points.point(i)), sum);
    }
    double[] mean = first.degrees(sum);
    return Vectors.norm(sum) < 1e-9 ? first : new Globe(mean[0], mean[1]);
  }

  /** The same longitude in [−180, 180]. */
  public static double wrap(double degrees) {
    return Math.abs(degrees) <= 180 ? degrees : Math.IEEEremainder(degrees, 360);
  }

  /** The angle between two unit vectors. */
  public static double angle(double[] a, double[] b) {
    return Numerics.angle(Vectors.norm(cross(a, b)), Vectors.dot(a, b));
  }

  public static double[] cross(double[] a, double[] b) {
    return new double[] {
      a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
    };
  }

  /** Where the great circle from x along a tangent ends; the tangent's length is the angle. */
  public static double[] travel(double[] x, double[] tangent) {
    double angle = Vectors.norm(tangent);
    double[] across = Numerics.resized(tangent, Math.sin(angle));
    return Numerics.resized(Numerics.plus(across, Math.cos(angle), x), 1);
  }

  public double[] centre() {
    return new double[] {longitude, latitude};
  }

  public double[] vector(double[] degrees) {
    double given = wrap(degrees[0]);
    double east = given - longitude;
    if (Math.abs(east) > 180) {
      double half = Math.copySign(180, east);
      east = (given - half) - (longitude + half);
    }
    double parallel = cos(degrees[1]);
    double sag = 2 * parallel * Math.pow(sin(east / 2), 2);
    double north = degrees[1] - latitude;
    return new double[] {parallel * sin(east), sin(north) + sine * sag, cos(north) - cosine * sag};
  }

  /** The points' vectors, three entries for each. */
  public double[] vectors(Points points) {
    double[] vectors = new double[3 * points.count()];
    for (int i = 0; i < points.count(); i++) {
      if (i % 65_536 == 65_535) {
        Stop.check();
      }
      System.arraycopy(vector(points.point(i)), 0, vectors, 3 * i, 3);
    }
    return vectors;
  }

  public double[] degrees(double[] v) {
    double outward = cosine * v[2] - sine * v[1];
    double polar = sine * v[2] + cosine * v[1];
    return new double[] {
      wrap(longitude + Math.toDegrees(Math.atan2(v[0], outward))),
      Math.toDegrees(Math.atan2(polar, Math.hypot(v[0], outward)))
    };
  }

  private static double sin(double degrees) {
    return Math.sin(Math.toRadians(degrees));
  }

  /** Exactly zero at a pole. */
  private static double cos(double degrees) {
    return sin(90 - Math.abs(degrees));
  }
}
