package dev.resolvent.deblur;

import static dev.resolvent.input.Field.optional;

import dev.resolvent.format.image.ImageFiles;
import dev.resolvent.format.image.ImageHeader;
import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.Limits;
import dev.resolvent.input.Schema;
import dev.resolvent.problem.Inspection;
import dev.resolvent.problem.ProblemKind;
import dev.resolvent.problem.Submission;
import dev.resolvent.problem.Task;
import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.engine.Monitor;
import dev.resolvent.solver.image.ImageSolver;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** Deblurring, denoising and inpainting of an image: problem (39). */
@Internal
public final class DeblurKind implements ProblemKind {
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
        + " l1Weight * ||x||_1 over x in [0, 1]; with no tvWeight, the model that suits the image.";
  }

  @Override
  public Schema.Struct request() {
    return DeblurRequest.SCHEMA;
  }

  @Override
  public List<Field> resultFields() {
    return List.of(
        optional("tvWeight", Schema.NUMBER, "The weight that was given or chosen."),
        optional(
            "model",
            new Schema.Struct(
                "DeblurModel",
                Stream.concat(
                        Stream.of(optional("blur", Blur.TYPES, "If it was estimated.")),
                        DeblurRequest.MODEL.stream())
                    .toList()),
            "All that was given or chosen. Sent back as request fields, it gives the same image."),
        optional(
            BlindRun.KEY,
            Schema.TEXT,
            "Jobs with the same key estimate the same blur, so a warm start reuses it."),
        optional("noiseEstimate", Schema.NUMBER, "The noise's standard deviation; white is 1."),
        optional(
            "noiseGain", Schema.NUMBER, "If the noise grows with the signal: variance over level."),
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
    return new DeblurMemory(submission, limits).bytes();
  }

  @Override
  public String whatWouldFit(Submission submission, long availableBytes) {
    return new DeblurMemory(submission, limits).whatWouldFit(availableBytes);
  }

  @Override
  public Task prepare(Submission submission) {
    if (UnknownBlur.isAsked(submission)) {
      return BlindRun.prepare(submission, limits);
    }
    DeblurRequest request = DeblurRequest.read(submission, limits);
    FourTerms.check(request, submission.spec());
    return new Task(
        request.solver().options().timeLimitSeconds(),
        monitor -> new DeblurRun(request, monitor).run(),
        running -> ((Snapshot) running).preview().get());
  }

  @Override
  public List<Download> downloads() {
    List<Download> image =
        ImageDownloads.of(
            (submission, outcome) ->
                ResultFrame.of(UnknownBlur.settled(submission, outcome), outcome));
    return Stream.concat(image.stream(), ImageDownloads.ofKernel().stream()).toList();
  }

  @Override
  public List<Inspection> inspections() {
    return ImagePreviews.of(limits);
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
}
