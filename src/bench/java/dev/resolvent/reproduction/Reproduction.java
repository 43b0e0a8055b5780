package dev.resolvent.reproduction;

import dev.resolvent.deblur.GreyImage;
import dev.resolvent.input.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reruns section 5 of the paper: {@code bench/run reproduce [image [observed image]]}. */
public final class Reproduction {
  private static final String SAMPLE = "examples/deblur/sharp.png";
  private static final Path FOLDER = Path.of("target", "reproduction");

  private Reproduction() {}

  public static void main(String[] args) throws IOException {
    System.setProperty("java.awt.headless", "true");
    try {
      run(args);
    } catch (InvalidInputException e) {
      System.err.println(e.getMessage());
      System.exit(2);
    }
  }

  private static void run(String[] args) throws IOException {
    if (args.length > 2) {
      throw new InvalidInputException(args[2], "is one too many. Give [image [observed image]].");
    }
    String name = args.length > 0 ? args[0] : SAMPLE;
    GreyImage sharp = read(name);
    GreyImage observed = args.length > 1 ? read(args[1]) : Deblurring.observe(sharp);
    if (observed.rows() != sharp.rows() || observed.cols() != sharp.cols()) {
      throw new InvalidInputException(
          args[1],
          "is %d x %d, but %s is %d x %d. Give two images of one size."
              .formatted(observed.rows(), observed.cols(), name, sharp.rows(), sharp.cols()));
    }
    Files.createDirectories(FOLDER);
    String report =
        "## Deblurring %s\n\n%s\n%s"
            .formatted(
                Path.of(name).getFileName(),
                new Deblurring(sharp, observed, FOLDER).run(),
                Locating.run(FOLDER));
    Files.writeString(FOLDER.resolve("table.md"), report);
    System.out.print(report);
    System.out.println("The table, the plots and the images are in " + FOLDER);
  }

  private static GreyImage read(String name) throws IOException {
    if (!Files.isRegularFile(Path.of(name))) {
      throw new InvalidInputException(name, "is no file. Give the path of an image.");
    }
    return GreyImage.read(Path.of(name));
  }
}
