package dev.resolvent.deblur;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.format.image.ImageFiles;
import dev.resolvent.format.image.ImageHeader;
import dev.resolvent.format.image.TestFiles;
import dev.resolvent.input.Input;
import dev.resolvent.input.Limits;
import dev.resolvent.problem.Downloaded;
import dev.resolvent.problem.Inspection;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.ProblemKind.Download;
import dev.resolvent.problem.Submission;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ImagePreviewsTest {
  private static Map<String, Object> inspect(int route, String part, byte[] file) {
    Inspection.AsJson reply =
        (Inspection.AsJson) ImagePreviews.of(Limits.DEFAULT).get(route).reply();
    return reply
        .reader()
        .apply(new Submission(Input.of(Map.of()), Map.of(part, file), null), Input.of(Map.of()));
  }

  private static double[] picture(Map<String, Object> reply) {
    return TestFiles.open(Base64.getDecoder().decode((String) reply.get("picture"))).samples();
  }

  @Test
  void aDimImageIsStretchedAndAnOrdinaryOneIsNot() {
    Map<String, Object> dim =
        inspect(0, "image", TestFiles.npy(1, 3, new double[] {1e-6, Double.NaN, 3e-6}));
    assertThat(dim).containsEntry("stretched", true).containsEntry("type", "float64");
    assertThat(picture(dim)).containsExactly(0, 0, 1);
    assertThat(picture(inspect(0, "image", TestFiles.npy(1, 2, new double[] {0.2, 0.8}))))
        .containsExactly(0.2, 0.8);
  }

  @Test
  void aKernelIsDrawnAsItIsReadWithNoImageSent() {
    Map<String, Object> reply = inspect(1, "psf", "0,25;0,5;0,25".getBytes(StandardCharsets.UTF_8));
    assertThat((int[]) reply.get("shape")).containsExactly(1, 1, 3);
    assertThat(picture(reply)).containsExactly(new double[] {0.5, 1, 0.5}, within(0.003));
  }

  @Test
  void aJobsKernelIsTheOneThatItEstimated() {
    Submission blind =
        new Submission(
            Input.of(Map.of()), Map.of("image", TestFiles.npy(9, 9, new double[81])), null);
    Map<String, Object> blur = Map.of("type", "motion", "length", 3, "angle", 0);
    Outcome found =
        new Outcome(Map.of("model", Map.of("blur", blur)), new double[0], new double[0][]);
    List<Download> formats = ImageDownloads.ofKernel();
    assertThat(TestFiles.open(Downloaded.bytes(formats.get(0), blind, found)).samples())
        .containsExactly(1, 1, 1);
    assertThat(TestFiles.open(Downloaded.bytes(formats.get(1), blind, found)).samples())
        .containsExactly(1 / 3.0, 1 / 3.0, 1 / 3.0);
  }

  @Test
  void countsAreStretchedInPngAndKeptInTiff() {
    ImageFiles counts =
        new ImageFiles(
            ImageHeader.ofArray(1, 2, 1, ImageHeader.FLOAT),
            new double[] {100, 5000},
            new double[0]);
    for (Download download : ImageDownloads.of((submission, outcome) -> counts)) {
      double[] wanted =
          download.format().matches("png|jpeg") ? new double[] {0, 1} : counts.planes();
      assertThat(TestFiles.open(Downloaded.bytes(download, null, null)).samples())
          .containsExactly(wanted, within(0.03));
    }
  }
}
