package dev.resolvent.problem;

import dev.resolvent.runtime.Internal;
import java.util.Map;

/**
 * What a solve leaves behind.
 *
 * @param result the result as clients read it, in the values of {@code Documents}
 * @param x the point, for downloads and warm starts
 * @param duals its duals, for warm starts; there may be none
 */
@Internal
public record Outcome(Map<String, Object> result, double[] x, double[][] duals) {}
