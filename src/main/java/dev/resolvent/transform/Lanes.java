package dev.resolvent.transform;

import dev.resolvent.runtime.Internal;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vectors of the image loops, of at most {@link StripLoops#LANES} lanes. Those loops pass no
 * vector to a helper: one that the JIT chose not to inline would allocate it.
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
