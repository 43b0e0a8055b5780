package dev.resolvent.deblur;

import dev.resolvent.bench.Peer;
import dev.resolvent.format.image.ImageFiles;
import dev.resolvent.format.image.ImageHeader;
import dev.resolvent.format.image.Picture;
import dev.resolvent.input.Input;
import dev.resolvent.input.Limits;
import dev.resolvent.operator.Operators;
import dev.resolvent.problem.Submission;
import dev.resolvent.solver.engine.Monitor;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Measures the chosen model against total variation alone, the best weight of a sweep, and
 * Richardson-Lucy. Arguments: image files, CSV kernels, or folders of them. A Gaussian kernel is
 * always added. With --deal, the CSV kernels are dealt out among the images, instead of each
 * meeting all. Each case is reported on standard error, and the table on standard output.
 */
public final class DeblurQuality {
  private static final double[] NOISES = {0.002, 0.01, 0.03};
  private static final ThreadMXBean CLOCK = ManagementFactory.getThreadMXBean();

  /** The sweep stays within so many doublings of the chosen weight. */
  private static final int FARTHEST = 6;

  private final Map<String, List<Case>> groups = new TreeMap<>();

  private DeblurQuality() {}

  /** PSNRs in dB, and the CPU time of a job that chooses its weight over that of one given it. */
  private record Case(
      double input,
      double chosen,
      double firstOrder,
      double best,
      double cost,
      CompletableFuture<Double> peer) {}

  public static void main(String[] arguments) throws IOException {
    List<Path> images = new ArrayList<>();
    Map<String, double[][]> kernels = new TreeMap<>();
    kernels.put(
        "Gaussian", kernel(Map.of("blur", Map.of("type", "gaussian", "sigma", 2)), Map.of()));
    List<String> paths = new ArrayList<>(List.of(arguments));
    boolean deal = paths.remove("--deal");
    for (String argument : paths.isEmpty() ? List.of("examples/deblur/sharp.png") : paths) {
      try (Stream<Path> files = Files.walk(Path.of(argument))) {
        for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
          if (file.toString().endsWith(".csv")) {
            kernels.put(
                file.getFileName().toString(),
                kernel(Map.of(), Map.of("psf", Files.readAllBytes(file))));
          } else {
            images.add(file);
          }
        }
      }
    }
    new DeblurKind(Limits.DEFAULT).warmUp();
    DeblurQuality quality = new DeblurQuality();
    for (int i = 0; i < images.size(); i++) {
      int turn = 0;
      for (String blur : kernels.keySet()) {
        if (!deal || blur.equals("Gaussian") || turn++ % images.size() == i) {
          quality.measure(images.get(i), blur, kernels.get(blur));
        }
      }
    }
    quality.print();
  }

  private static double[][] kernel(Map<String, Object> spec, Map<String, byte[]> files) {
    ImageHeader image = ImageHeader.ofArray(1, 1, 1, 8);
    Blur blur = Blur.read(new Submission(Input.of(spec), files, null), Limits.DEFAULT, image);
    List<String> warnings = new ArrayList<>();
    return blur.kernel(blur.arrays(image, warnings).get(0), ModelFields.NONE, warnings).rows();
  }

  private void measure(Path image, String blur, double[][] kernel) throws IOException {
    Picture picture = Picture.open("image", Files.readAllBytes(image), Limits.DEFAULT);
    ImageHeader size = picture.header();
    double[] truth = picture.samples();
    double[] clean = new double[truth.length];
    Operators.convolution(kernel, false, size.channels(), size.rows(), size.cols())
        .apply(truth, clean);
    ImageHeader header =
        ImageHeader.ofArray(size.rows(), size.cols(), size.channels(), ImageHeader.FLOAT);
    double[] taps = Arrays.stream(kernel).flatMapToDouble(Arrays::stream).toArray();
    List<byte[]> files = new ArrayList<>();
    files.add(npy(header, truth));
    files.add(
        npy(ImageHeader.ofArray(kernel.length, kernel[0].length, 1, ImageHeader.FLOAT), taps));
    Random random = new Random((image.getFileName() + blur).hashCode());
    for (double noise : NOISES) {
      files.add(
          npy(header, Arrays.stream(clean).map(v -> v + noise * random.nextGaussian()).toArray()));
    }
    CompletableFuture<double[]> peer = richardsonLucy(files);
    for (int i = 0; i < NOISES.length; i++) {
      int index = i;
      Map<String, byte[]> parts =
          Map.of("reference", files.get(0), "psf", files.get(1), "image", files.get(2 + i));
      Case result = solve(parts, peer.thenApply(psnrs -> psnrs[index]));
      String group = (blur.equals("Gaussian") ? blur : "Uploaded") + " | " + NOISES[i];
      groups.computeIfAbsent(group, key -> new ArrayList<>()).add(result);
      groups.computeIfAbsent("all | ", key -> new ArrayList<>()).add(result);
      result.peer.thenAccept(
          psnr ->
              System.err.printf(
                  Locale.ROOT,
                  "%s %s %s: input %.3f peer %.3f chosen %.3f TV alone %.3f best %.3f cost %.2f%n",
                  image.getFileName(),
                  blur,
                  NOISES[index],
                  result.input,
                  psnr,
                  result.chosen,
                  result.firstOrder,
                  result.best,
                  result.cost));
    }
    peer.join();
  }

  private static Case solve(Map<String, byte[]> parts, CompletableFuture<Double> peer) {
    long start = CLOCK.getCurrentThreadCpuTime();
    Map<String, Object> result = solve(Map.of(), parts);
    long choosing = CLOCK.getCurrentThreadCpuTime() - start;
    start = CLOCK.getCurrentThreadCpuTime();
    solve(Objects.requireNonNull(result.get("model")), parts);
    double cost = (double) choosing / (CLOCK.getCurrentThreadCpuTime() - start);
    double psnr = (double) result.get("psnr");
    Map<String, Object> alone = solve(Map.of("hessianWeight", 0), parts);
    double firstOrder = (double) alone.get("psnr");
    double best = best((double) alone.get("tvWeight"), firstOrder, parts);
    return new Case(psnr - (double) result.get("isnr"), psnr, firstOrder, best, cost, peer);
  }

  private static Map<String, Object> solve(Object spec, Map<String, byte[]> parts) {
    Submission submission = new Submission(Input.of(spec), parts, null);
    return new DeblurKind(Limits.DEFAULT).prepare(submission).solve(Monitor.NONE).result();
  }

  /** Of total variation alone: the top of a parabola through weights a factor of two apart. */
  private static double best(double weight, double psnr, Map<String, byte[]> parts) {
    Map<Integer, Double> psnrs = new HashMap<>(Map.of(0, psnr));
    IntToDoubleFunction at =
        power ->
            psnrs.computeIfAbsent(
                power,
                p -> (double) solve(Map.of("tvWeight", Math.scalb(weight, p)), parts).get("psnr"));
    int top = 0;
    for (int step : new int[] {1, -1}) {
      while (Math.abs(top) < FARTHEST && at.applyAsDouble(top + step) > at.applyAsDouble(top)) {
        top += step;
      }
    }
    double slope = (at.applyAsDouble(top + 1) - at.applyAsDouble(top - 1)) / 2;
    double bend = at.applyAsDouble(top + 1) + at.applyAsDouble(top - 1) - 2 * at.applyAsDouble(top);
    return at.applyAsDouble(top) - (bend < 0 ? slope * slope / (2 * bend) : 0);
  }

  /** NaN if scikit-image is not installed. */
  private static CompletableFuture<double[]> richardsonLucy(List<byte[]> files) throws IOException {
    List<Path> paths = new ArrayList<>();
    for (byte[] file : files) {
      paths.add(Files.write(Files.createTempFile("deblur", ".npy"), file));
    }
    double[] absent = Arrays.stream(NOISES).map(noise -> Double.NaN).toArray();
    return CompletableFuture.supplyAsync(
            () -> Peer.python("richardson_lucy.py", paths.toArray()).orElse(absent))
        .whenComplete((psnrs, failure) -> paths.forEach(path -> path.toFile().delete()));
  }

  private static byte[] npy(ImageHeader header, double[] planes) {
    return new ImageFiles(header, planes, new double[0]).npy();
  }

  private void print() {
    System.out.println(
        "| Blur | Noise | Cases | Input | Richardson-Lucy | Resolvent | TV alone | Its loss | Cost |\n"
            + "|---".repeat(9)
            + "|");
    groups.forEach(
        (group, cases) -> {
          double peer = mean(cases, c -> c.peer.join());
          System.out.printf(
              Locale.ROOT,
              "| %s | %d | %.2f | %s | %.2f | %.2f | %s | %.1f |%n",
              group,
              cases.size(),
              mean(cases, Case::input),
              Double.isNaN(peer) ? "absent" : String.format(Locale.ROOT, "%.2f", peer),
              mean(cases, Case::chosen),
              mean(cases, Case::firstOrder),
              loss(cases, Case::firstOrder),
              mean(cases, Case::cost));
        });
  }

  /** The mean and the worst distance below the best weight. */
  private static String loss(List<Case> cases, ToDoubleFunction<Case> psnr) {
    var losses =
        cases.stream().mapToDouble(c -> c.best - psnr.applyAsDouble(c)).summaryStatistics();
    return String.format(Locale.ROOT, "%.2f (%.2f)", losses.getAverage(), losses.getMax());
  }

  private static double mean(List<Case> cases, ToDoubleFunction<Case> value) {
    return cases.stream().mapToDouble(value).filter(Double::isFinite).average().orElse(Double.NaN);
  }
}
