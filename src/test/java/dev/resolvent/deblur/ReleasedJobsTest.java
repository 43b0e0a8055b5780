package dev.resolvent.deblur;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.format.image.Picture;
import dev.resolvent.format.image.TestFiles;
import dev.resolvent.problem.Downloaded;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.ProblemKind;
import dev.resolvent.problem.Submission;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReleasedJobsTest {
  /** Version 1.0 restored a TIFF's first page, whatever that was. */
  @ParameterizedTest
  @CsvSource({"thumbnail-first.tif, 12, 16, 3", "stack-in-one-directory.tif, 48, 64, 1"})
  void aJobOnAFirstPageStillDownloads(String name, int rows, int cols, int channels) {
    Submission sent =
        Scene.submission("'blur': {'type': 'none'}", Map.of("image", TestFiles.sample(name)));
    double[] x = new Random(1).doubles(rows * cols * channels).toArray();
    Outcome stored = new Outcome(Map.of("tvWeight", 0.01), x.clone(), new double[0][]);
    for (ProblemKind.Download download : Scene.KIND.downloads()) {
      if (download.route().equals("image")) {
        Picture picture = TestFiles.open(Downloaded.bytes(download, sent, stored));
        assertThat(picture.header().rows()).isEqualTo(rows);
        if (!download.format().equals("jpeg")) {
          assertThat(picture.samples()).containsExactly(x, within(0.003));
        }
      }
    }
  }
}
