package dev.resolvent.deblur;

import dev.resolvent.format.image.ImageHeader;
import dev.resolvent.format.image.Picture;
import dev.resolvent.input.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** An image file as one plane, read by the service's own decoders. */
public record GreyImage(int rows, int cols, double[] pixels) {
  /** A colour image becomes the mean of its channels. */
  public static GreyImage read(Path file) throws IOException {
    Picture picture = Picture.open(file.toString(), Files.readAllBytes(file), Limits.DEFAULT);
    ImageHeader header = picture.header();
    double[] planes = picture.samples();
    double[] pixels = new double[header.pixels()];
    for (int i = 0; i < planes.length; i++) {
      pixels[i % pixels.length] += planes[i] / header.channels();
    }
    return new GreyImage(header.rows(), header.cols(), pixels);
  }
}
