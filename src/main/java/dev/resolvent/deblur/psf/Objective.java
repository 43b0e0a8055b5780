package dev.resolvent.deblur.psf;

import dev.resolvent.runtime.Stop;
import java.util.Arrays;
import org.apache.commons.math3.special.BesselJ;

/**
 * The light about the focus of a microscope's objective, by the vector theory of Richards and Wolf
 * (1959). For unpolarised light of wave number k, at a distance r from the axis and a defocus z,
 *
 * <pre>
 *   h = |I0|² + 2 |I1|² + |I2|²,   Im = ∫ √cos θ sin θ gm(θ) Jm(k n r sin θ) exp(i k W) dθ,
 *   g0 = 1 + cos θ,   g1 = sin θ,   g2 = 1 − cos θ,   W = n z cos θ + d (ns cos θs − n cos θ).
 * </pre>
 *
 * The last term of W is Gibson and Lanni's (1992): the spherical aberration of a point at depth d
 * in a sample whose index ns is not the immersion's n. Lengths are in micrometres.
 */
record Objective(double aperture, double immersionIndex, double sampleIndex, double sampleDepth) {
  /** The quadrature takes this many angles for each radian that the integrand's phase turns. */
  private static final double ANGLES_PER_RADIAN = 1.5;

  private static final int FEWEST_ANGLES = 48;
  private static final int MOST_ANGLES = 4096;

  /** The radius of the first dark ring. */
  double airyRadius(double wavelength) {
    return 0.61 * wavelength / aperture;
  }

  /** The distance from the focus to the first dark point on the axis. */
  double axialRadius(double wavelength) {
    return wavelength / (immersionIndex * (1 - Math.cos(widestAngle())));
  }

  /** Rays steeper than the critical angle do not leave a point inside the sample. */
  double widestAngle() {
    return Math.asin(Math.min(aperture, sampleDepth > 0 ? sampleIndex : aperture) / immersionIndex);
  }

  /** The defocus at which the axis is brightest. The aberration moves it away from 0. */
  double focus(double wavelength) {
    // Steep rays cross the axis beyond the paraxial focus, so the search reaches well past it.
    double paraxial = sampleDepth * (1 - immersionIndex / sampleIndex);
    if (paraxial == 0) {
      return 0;
    }
    double reach = 2 * Math.abs(paraxial) + axialRadius(wavelength);
    int steps = (int) Math.min(2000, 50 * reach / axialRadius(wavelength));
    double[] defocus = new double[2 * steps + 1];
    Arrays.setAll(defocus, i -> paraxial + reach * (i - steps) / steps);
    double[][] axis = intensity(wavelength, defocus, 0, 1);
    int best = 0;
    for (int i = 1; i < axis.length; i++) {
      best = axis[i][0] > axis[best][0] ? i : best;
    }
    return defocus[best];
  }

  /** h for each defocus, at so many radii a step apart from 0 on, by the midpoint rule in θ. */
  double[][] intensity(double wavelength, double[] defocus, double step, int radii) {
    double k = 2 * Math.PI / wavelength;
    double widest = widestAngle();
    double turn = aperture * step * radii;
    for (double z : defocus) {
      turn = Math.max(turn, aperture * step * radii + Math.abs(path(z, widest) - path(z, 0)));
    }
    int angles = (int) Math.min(MOST_ANGLES, FEWEST_ANGLES + ANGLES_PER_RADIAN * k * turn);
    double[][] real = new double[defocus.length][angles];
    double[][] imaginary = new double[defocus.length][angles];
    for (int z = 0; z < defocus.length; z++) {
      for (int a = 0; a < angles; a++) {
        double phase = k * path(defocus[z], widest * (a + 0.5) / angles);
        real[z][a] = Math.cos(phase);
        imaginary[z][a] = Math.sin(phase);
      }
    }
    double[][] intensity = new double[defocus.length][radii];
    for (int r = 0; r < radii; r++) {
      Stop.check();
      double[][] amplitudes = amplitudes(k * immersionIndex * r * step, angles);
      for (int z = 0; z < defocus.length; z++) {
        for (int m = 0; m < 3; m++) {
          double re = 0;
          double im = 0;
          for (int a = 0; a < angles; a++) {
            re += amplitudes[m][a] * real[z][a];
            im += amplitudes[m][a] * imaginary[z][a];
          }
          intensity[z][r] += (m == 1 ? 2 : 1) * (re * re + im * im);
        }
      }
    }
    return intensity;
  }

  /** The three integrands without their phase, at a radius given as k n r. */
  private double[][] amplitudes(double radius, int angles) {
    double[][] amplitudes = new double[3][angles];
    double width = widestAngle() / angles;
    for (int a = 0; a < angles; a++) {
      double sin = Math.sin(width * (a + 0.5));
      double cos = Math.sqrt(1 - sin * sin);
      double[] bessel = BesselJ.rjBesl(radius * sin, 0, 3).getVals();
      double weight = width * Math.sqrt(cos) * sin;
      amplitudes[0][a] = weight * (1 + cos) * bessel[0];
      amplitudes[1][a] = weight * sin * bessel[1];
      amplitudes[2][a] = weight * (1 - cos) * bessel[2];
    }
    return amplitudes;
  }

  /** W, for the ray at this angle in the immersion. */
  private double path(double defocus, double angle) {
    double across = immersionIndex * Math.sin(angle);
    double along = immersionIndex * Math.cos(angle);
    double inSample = Math.sqrt(Math.max(0, sampleIndex * sampleIndex - across * across));
    return defocus * along + sampleDepth * (inSample - along);
  }
}
