package dev.resolvent.transform;

import dev.resolvent.runtime.Internal;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vectors of the image loops, of at most {@link StripLoops#LANES} lanes.
 *
 * <p>Three rules keep the JIT from allocating them. No loop passes a vector to a helper, which
 * might not be inlined. Java 17 puts off inlining after about 55 vector operations, and boxes the
 * vector of a load or a store that it was in the middle of; so a method has well under that many,
 * or it loads before the 30th and stores after the 65th. And a store that was put off no longer
 * knows its vector's class, so a long method casts each vector that it stores to the exact one.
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
