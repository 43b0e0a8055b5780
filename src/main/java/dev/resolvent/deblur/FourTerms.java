package dev.resolvent.deblur;

import dev.resolvent.deblur.ModelFields.Key;
import dev.resolvent.function.ConvexFunction;
import dev.resolvent.function.Functions;
import dev.resolvent.input.Input;
import dev.resolvent.operator.LinearOperator;
import dev.resolvent.operator.Operators;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Term;
import dev.resolvent.solver.image.ImageModel;
import java.util.stream.IntStream;

/** A model as the four terms of (40), which the named algorithms take. */
final class FourTerms {
  private FourTerms() {}

  /** Refuses an algorithm or steps that do not suit the model. */
  static void check(DeblurRequest request, Input spec) {
    Options options = request.solver().options();
    if (options.algorithm().equals(Options.AUTO)
        && options.sigma() == null
        && options.tau() == null
        && options.smoothing() == null) {
      return;
    }
    Channel first = request.channels().get(0);
    if (request.header().depth() > 1
        || request.channels().stream().anyMatch(c -> c.given().number(Key.HESSIAN_WEIGHT) > 0)) {
      throw spec.get("solver")
          .invalid(
              "names an algorithm or its steps, but only auto solves stacks and hessianWeight."
                  + " Leave them out.");
    }
    ImageModel part = request.part(0, first.kernel());
    PosedModel posed = PosedModel.of(part.withObserved(part.observed().clone()), first.given());
    Solver.check(of(posed.model()), StartingPoint.of(options, posed, 0, request.parts()));
  }

  static Problem of(ImageModel model) {
    ConvexFunction variation =
        model.tv() == ImageModel.Tv.ISOTROPIC
            ? Functions.groupL2(2 * model.channels())
            : Functions.l1();
    LinearOperator plane = Operators.gradient(model.sceneRows(), model.sceneCols());
    LinearOperator identity = Operators.identity(model.size());
    return Problem.of(
        new Term(misfit(model), blur(model)),
        new Term(
            Functions.weighted(model.tvWeight(), variation),
            model.channels() == 1 ? plane : new ColourGradient(plane, model.channels())),
        new Term(Functions.weighted(model.l1Weight(), Functions.l1()), identity),
        new Term(Functions.box(model.lower(), model.upper()), identity));
  }

  private static ConvexFunction misfit(ImageModel model) {
    double[] b = model.observed();
    ConvexFunction misfit =
        model.noise() == ImageModel.Noise.POISSON
            ? Functions.poisson(b)
            : Functions.centered(b, Functions.squaredL2());
    if (model.known() == null && model.weights() == null) {
      return misfit;
    }
    double[] counted = IntStream.range(0, b.length).mapToDouble(model::weight).toArray();
    return Functions.weighted(counted, misfit);
  }

  private static LinearOperator blur(ImageModel model) {
    LinearOperator convolution =
        Operators.convolution(
            model.kernel(),
            model.boundary() == ImageModel.Boundary.PERIODIC,
            model.channels(),
            model.sceneRows(),
            model.sceneCols());
    if (model.size() == model.observed().length) {
      return convolution;
    }
    double[] frame = model.crop(IntStream.range(0, model.size()).asDoubleStream().toArray());
    int[] indices = IntStream.range(0, frame.length).map(i -> (int) frame[i]).toArray();
    return Operators.chain(convolution, Operators.select(model.size(), indices));
  }

  /** Every channel's vertical differences, then every channel's horizontal ones. */
  private static final class ColourGradient implements LinearOperator {
    private final LinearOperator gradient;
    private final int channels;
    private final double[] plane;
    private final double[] differences;

    ColourGradient(LinearOperator gradient, int channels) {
      this.gradient = gradient;
      this.channels = channels;
      plane = new double[gradient.inputSize()];
      differences = new double[gradient.outputSize()];
    }

    @Override
    public int inputSize() {
      return channels * plane.length;
    }

    @Override
    public int outputSize() {
      return 2 * inputSize();
    }

    @Override
    public void apply(double[] x, double[] out) {
      int pixels = plane.length;
      for (int start = 0; start < x.length; start += pixels) {
        System.arraycopy(x, start, plane, 0, pixels);
        gradient.apply(plane, differences);
        System.arraycopy(differences, 0, out, start, pixels);
        System.arraycopy(differences, pixels, out, x.length + start, pixels);
      }
    }

    @Override
    public void adjoint(double[] y, double[] out) {
      int pixels = plane.length;
      for (int start = 0; start < out.length; start += pixels) {
        System.arraycopy(y, start, differences, 0, pixels);
        System.arraycopy(y, out.length + start, differences, pixels, pixels);
        gradient.adjoint(differences, plane);
        System.arraycopy(plane, 0, out, start, pixels);
      }
    }

    @Override
    public double normBound() {
      return gradient.normBound();
    }
  }
}
