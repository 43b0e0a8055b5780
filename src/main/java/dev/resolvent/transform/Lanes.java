package dev.resolvent.transform;

import dev.resolvent.runtime.Internal;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vectors of the image loops, of at most {@link StripLoops#LANES} lanes.
 *
 * <p>Two rules keep the JIT from allocating them. No loop passes a vector to a helper, which might
 * not be inlined. And Java 17 stops inlining eagerly after about 55 vector operations, and boxes
 * the vector of a load or a store that it was in the middle of. So a method has well under that
 * many, or it has all its loads before the 30th and all its stores after the 65th.
 */
@Internal
public final class Lanes {
  public static final VectorSpecies<Float> FLOATS =
      FloatVector.SPECIES_PREFERRED.length() > StripLoops.LANES
          ? FloatVector.SPECIES_256
          : FloatVector.SPECIES_PREFERRED;
  public static final VectorSpecies<Double> DOUBLES =
      DoubleVector.SPECIES_PREFERRED.length() > StripLoops.LANES
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;

  private Lanes() {}
}
