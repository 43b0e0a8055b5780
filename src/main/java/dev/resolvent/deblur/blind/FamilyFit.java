package dev.resolvent.deblur.blind;

import java.util.Map;

/**
 * A blur of few parameters, with its {@link SpectralEvidence}. The evidence peaks wherever some of
 * the blur's zeros meet the picture's, so the search scans first and only then climbs.
 *
 * @param angle in degrees; it matters for motion alone
 */
record FamilyFit(BlurFamily family, double size, double angle, double evidence) {
  /** The ratio of neighbouring sizes in a scan. A peak is about twice as wide. */
  private static final double SIZE_STEP = 1.1;

  private static final double ANGLE_STEP = 10;

  /** A streak of this length finds the direction of longer and of shorter ones too. */
  private static final double PROBE_LENGTH = 10;

  /** The climb halves its steps this many times, to 0.6% of the size. */
  private static final int HALVINGS = 4;

  /** A blur that is given roughly is within this factor of the truth. */
  private static final double ROUGHNESS = 1.6;

  /** Blurred text has lost much of its range, and reaches 2. Sharp brickwork reaches 8. */
  private static final double MOST_STEEPNESS = 4;

  /** The best of the family whose kernel has at most this side. */
  static FamilyFit best(SpectralEvidence spectrum, BlurFamily family, int mostSide) {
    double most = Math.max(family.leastSize, mostSide / family.sidePerSize);
    FamilyFit best = at(spectrum, family, Math.min(PROBE_LENGTH, most), 0);
    if (family == BlurFamily.MOTION) {
      for (double angle = ANGLE_STEP; angle < 180; angle += ANGLE_STEP) {
        best = best.orAt(spectrum, best.size, angle);
      }
    }
    return best.search(spectrum, family.leastSize, most);
  }

  /** The best of the family near the given parameters. */
  static FamilyFit near(SpectralEvidence spectrum, BlurFamily family, double size, double angle) {
    return at(spectrum, family, size, angle).search(spectrum, size / ROUGHNESS, size * ROUGHNESS);
  }

  private FamilyFit search(SpectralEvidence spectrum, double least, double most) {
    FamilyFit best = this;
    for (double step = ANGLE_STEP / 2; family == BlurFamily.MOTION && step > 1; step /= 2) {
      best = best.turned(spectrum, step);
    }
    // A Gaussian has no zeros, and so one broad peak.
    double ratio = family == BlurFamily.GAUSSIAN ? Math.pow(SIZE_STEP, 3) : SIZE_STEP;
    for (double size = least; size <= most; size *= ratio) {
      best = best.orAt(spectrum, size, best.angle);
    }
    for (int halving = 1; halving <= HALVINGS; halving++) {
      ratio = Math.sqrt(ratio);
      double size = best.size;
      best = best.orAt(spectrum, Math.min(most, size * ratio), best.angle);
      best = best.orAt(spectrum, Math.max(least, size / ratio), best.angle);
      if (family == BlurFamily.MOTION) {
        best = best.turned(spectrum, ANGLE_STEP / 2 / (1 << halving));
      }
    }
    return best;
  }

  private FamilyFit turned(SpectralEvidence spectrum, double step) {
    return orAt(spectrum, size, angle + step).orAt(spectrum, size, angle - step);
  }

  private FamilyFit orAt(SpectralEvidence spectrum, double otherSize, double otherAngle) {
    FamilyFit other = at(spectrum, family, otherSize, otherAngle);
    return other.evidence > evidence ? other : this;
  }

  private static FamilyFit at(
      SpectralEvidence spectrum, BlurFamily family, double size, double angle) {
    return new FamilyFit(family, size, angle, spectrum.of(family.transfer(size, angle)));
  }

  /** Whether the picture has edges across this blur that are far steeper than it would leave. */
  boolean isTooWideFor(Patch picture) {
    // The blur's mass in a band two pixels wide is the most that an edge rises over that band.
    double mass =
        switch (family) {
          case MOTION -> 2 / size;
          case DISK -> 4 / (Math.PI * size);
          default -> 2 / (size * Math.sqrt(2 * Math.PI));
        };
    double radians = Math.toRadians(angle);
    return picture.steepRise(-2 * Math.sin(radians), 2 * Math.cos(radians)) > MOST_STEEPNESS * mass;
  }

  Map<String, Object> field() {
    return family.field(size, angle);
  }
}
