package dev.resolvent.deblur;

import static dev.resolvent.input.Field.optional;

import dev.resolvent.deblur.weight.Tiles;
import dev.resolvent.format.image.ImageFiles;
import dev.resolvent.format.image.ImageHeader;
import dev.resolvent.format.image.Picture;
import dev.resolvent.format.image.Planes;
import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.Limits;
import dev.resolvent.input.Schema;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.ProblemKind;
import dev.resolvent.problem.Submission;
import dev.resolvent.problem.Task;
import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.engine.Monitor;
import dev.resolvent.solver.image.ImageModel.Boundary;
import dev.resolvent.solver.image.ImageSolver;
import java.awt.Rectangle;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Deblurring, denoising and inpainting of an image: problem (39). */
@Internal
public final class DeblurKind implements ProblemKind {
  /** A named algorithm's iterates, duals and scratch arrays, in doubles for each sample. */
  private static final int NAMED_ARRAYS = 48;

  /** What was accepted once stays readable, whatever the limits are later. */
  private static final Limits NO_LIMITS =
      new Limits(1, Integer.MAX_VALUE, Integer.MAX_VALUE, Long.MAX_VALUE, 1, 1);

  private final Limits limits;

  public DeblurKind(Limits limits) {
    this.limits = limits;
  }

  @Override
  public String name() {
    return "deblur";
  }

  @Override
  public String description() {
    return "Restores an image b from its blur A: minimises ||A x - b||^2 + tvWeight * TV(x) +"
        + " l1Weight * ||x||_1 over x in [0, 1].";
  }

  @Override
  public Schema.Struct request() {
    return DeblurRequest.SCHEMA;
  }

  @Override
  public List<Field> resultFields() {
    return List.of(
        optional("tvWeight", Schema.NUMBER, "The weight that was given or chosen."),
        optional("noiseEstimate", Schema.NUMBER, "The noise's standard deviation; white is 1."),
        optional("isnr", Schema.NUMBER, "With a reference: the gain over the input, in dB."),
        optional(
            "psnr", Schema.NUMBER, "With a reference: the peak signal-to-noise ratio, in dB."));
  }

  @Override
  public List<FilePart> fileParts() {
    return List.of(
        new FilePart(
            "image", "The blurred image: PNG, JPEG, TIFF, FITS, BMP, WebP or NPY.", List.of()),
        new FilePart("psf", "The blur's kernel: an image, NPY or CSV.", List.of()),
        new FilePart("mask", "An image that is zero where a pixel is unknown.", List.of()),
        new FilePart("reference", "The true image, to measure isnr and psnr.", List.of()));
  }

  @Override
  public long memoryBytes(Submission submission) {
    ImageHeader image = DeblurRequest.image(submission, limits).header();
    Blur blur = Blur.read(submission, limits);
    Input solver = submission.spec().get("solver");
    boolean wider = DeblurRequest.boundary(submission.spec()) == Boundary.UNKNOWN;
    long rows = (long) image.rows() + (wider ? blur.rows() - 1 : 0);
    long cols = (long) image.cols() + (wider ? blur.cols() - 1 : 0);
    Picture.requireSize(blur.path(), rows, cols, NO_LIMITS);
    long size = image.channels() * rows * cols;
    boolean returnsDuals = solver.get("returnDuals").or(false).flag();
    // The observed image, and what else the request calls for.
    int arrays = 1;
    boolean chooses = !submission.spec().get("tvWeight").isPresent();
    long search = chooses ? 2 * Tiles.mostBytes(image, blur.rows(), blur.cols()) : 0;
    arrays += DeblurRun.keepsDuals(size, returnsDuals) ? 5 : 0;
    arrays +=
        solver.get("algorithm").or(Options.AUTO).text().equals(Options.AUTO) ? 0 : NAMED_ARRAYS;
    arrays += solver.get("x0").isPresent() || solver.get("warmStartFrom").isPresent() ? 1 : 0;
    arrays +=
        Picture.find(submission.spec(), submission.files(), "reference", limits) == null ? 0 : 1;
    long solve =
        ImageSolver.memoryBytes(
            image.channels(), image.rows(), image.cols(), blur.rows(), blur.cols());
    return Math.max(search, solve)
        + Double.BYTES * (arrays * size + 3L * blur.rows() * blur.cols())
        + image.pixels();
  }

  @Override
  public Task prepare(Submission submission) {
    DeblurRequest request = DeblurRequest.read(submission, limits);
    Options options = request.solver().options();
    FourTerms.check(request.model(), options);
    return new Task(options.timeLimitSeconds(), monitor -> new DeblurRun(request, monitor).run());
  }

  @Override
  public List<Download> downloads() {
    return ImageDownloads.of(DeblurKind::frame);
  }

  /** The solver's loops, then the readers, the noise estimate and the writers around them. */
  @Override
  public void warmUp() {
    ImageSolver.warmUp();
    ImageHeader header = ImageHeader.ofArray(128, 128, 1, 8);
    ImageFiles noise =
        new ImageFiles(header, new Random(1).doubles(header.samples()).toArray(), new double[0]);
    Input spec =
        Input.of(
            Map.of(
                "blur", Map.of("type", "gaussian", "sigma", 1),
                "tvWeight", 0.01,
                "solver", Map.of("maxIterations", 1)));
    DeblurKind kind = new DeblurKind(Limits.DEFAULT);
    for (byte[] file : List.of(noise.png(), noise.npy())) {
      for (int i = 0; i < 8; i++) {
        kind.prepare(new Submission(spec, Map.of("image", file), null)).solve(Monitor.NONE);
      }
    }
  }

  private static ImageFiles frame(Submission submission, Outcome outcome) {
    Picture image = DeblurRequest.image(submission, NO_LIMITS);
    ImageHeader header = image.header();
    double[] x = outcome.x();
    if (x.length != header.samples()) {
      Blur blur = Blur.read(submission, NO_LIMITS);
      Rectangle frame =
          new Rectangle((blur.cols() - 1) / 2, (blur.rows() - 1) / 2, header.cols(), header.rows());
      x = Planes.crop(x, header.rows() + blur.rows() - 1, header.cols() + blur.cols() - 1, frame);
    }
    // A running job's iterate may be outside the box.
    Vectors.clamp(0, 1, x);
    return new ImageFiles(header, x, image.alpha());
  }
}
