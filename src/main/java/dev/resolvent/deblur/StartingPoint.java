package dev.resolvent.deblur;

import dev.resolvent.deblur.ModelFields.Key;
import dev.resolvent.format.image.ImageHeader;
import dev.resolvent.format.image.Planes;
import dev.resolvent.input.Input;
import dev.resolvent.input.Limits;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.SolverSpec;
import dev.resolvent.problem.Submission;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.image.ImageModel;
import dev.resolvent.solver.image.ImageModel.Boundary;
import java.util.Arrays;
import java.util.List;

/**
 * The {@code solver} field of a deblur request. Its starting point is in the picture's own units
 * until the model is known; so are the duals, which only a picture of one part has.
 */
final class StartingPoint {
  static final double TOLERANCE = 1e-3;

  private StartingPoint() {}

  /** Given duals fix the shape of the problem, and a named algorithm takes no Hessian. */
  static List<Channel> pinned(Input spec, List<Channel> channels) {
    Input solver = spec.get("solver");
    boolean duals = solver.get("y0").isPresent();
    boolean named = !solver.get("algorithm").or(Options.AUTO).text().equals(Options.AUTO);
    return channels.stream()
        .map(
            channel -> {
              ModelFields given = channel.given();
              given = duals || named ? given.or(Key.HESSIAN_WEIGHT, 0.0) : given;
              return new Channel(
                  duals ? given.or(Key.BOUNDARY, "symmetric") : given, channel.kernel());
            })
        .toList();
  }

  /** A user's x0 is laid out as the NPY download is: the frame alone, channels last. */
  static SolverSpec read(
      Submission submission, Limits limits, ImageHeader header, ImageModel first, int parts) {
    Input solver = submission.spec().get("solver");
    for (String name : List.of("x0", "y0", "returnDuals")) {
      Input field = solver.get(name);
      boolean used = field.isPresent() && !Boolean.FALSE.equals(field.value());
      if (used && (name.equals("x0") ? header.isStack() : parts > 1)) {
        throw field.invalid("is for a single picture. Leave it out; warmStartFrom works for any.");
      }
    }
    Submission cold = new Submission(submission.spec(), submission.files(), null);
    SolverSpec spec = SolverSpec.read(cold, limits, TOLERANCE, header.samples(), first.dualSizes());
    Options options = spec.options();
    double[] x = options.x0();
    double[][] y = options.y0();
    Outcome warm = submission.warmStart();
    if (x != null) {
      x = Planes.ofInterleaved(x, header.channels());
    } else if (warm != null) {
      int length = warm.x().length;
      if (length == header.samples() || (parts == 1 && length == withMargins(first).size())) {
        x = warm.x();
        y = y == null && parts == 1 ? warm.duals() : y;
      } else if (solver.get("warmStartFrom").isPresent()) {
        throw solver
            .get("warmStartFrom")
            .invalid(
                "names a job with %d unknowns, but this one has %d. Name one of the same shape."
                    .formatted(length, parts * first.size()));
      }
    }
    return new SolverSpec(options.withStart(x, y), spec.returnDuals());
  }

  /** The options for one part, with its start in the solver's units. */
  static Options of(Options options, PosedModel posed, int part, int parts) {
    ImageModel model = posed.model();
    double[] x = options.x0();
    if (x != null) {
      int size = x.length / parts;
      x = Arrays.stream(x, part * size, (part + 1) * size).map(posed.units()::toSolver).toArray();
      if (size != model.size()) {
        x = size == model.observed().length ? model.extend(x) : withMargins(model).crop(x);
      }
    }
    double[][] y = options.y0();
    boolean fits =
        y != null
            && Arrays.equals(
                Arrays.stream(y).mapToInt(dual -> dual.length).toArray(), model.dualSizes());
    return options.withStart(x, y != null && fits ? times(1 / posed.dualUnit(), y) : null);
  }

  static double[][] times(double factor, double[][] arrays) {
    return factor == 1
        ? arrays
        : Arrays.stream(arrays)
            .map(array -> Arrays.stream(array).map(v -> factor * v).toArray())
            .toArray(double[][]::new);
  }

  private static ImageModel withMargins(ImageModel model) {
    return model.withBoundary(Boundary.UNKNOWN);
  }
}
