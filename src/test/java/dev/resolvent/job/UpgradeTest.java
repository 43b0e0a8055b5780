package dev.resolvent.job;

import static dev.resolvent.job.Instance.OWNER;
import static dev.resolvent.job.Instance.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.composite.CompositeKind;
import dev.resolvent.composite.InclusionKind;
import dev.resolvent.deblur.DeblurKind;
import dev.resolvent.input.Limits;
import dev.resolvent.job.store.Job;
import dev.resolvent.job.store.JobState;
import dev.resolvent.location.LocationKind;
import dev.resolvent.problem.ProblemKind;
import dev.resolvent.problem.Submission;
import dev.resolvent.problem.WithArrayParts;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.util.FileSystemUtils;

/**
 * Opens the database that each version left behind. A released version's file is never made again.
 * Until then, this makes it:
 *
 * <pre>./mvnw test -Dtest=UpgradeTest -Dfixture.write=1.1</pre>
 */
class UpgradeTest {
  private static final ProblemKind LOCATION = new LocationKind(Limits.DEFAULT);
  private static final ProblemKind DEBLUR = new DeblurKind(Limits.DEFAULT);
  private static final ProblemKind COMPOSITE =
      new WithArrayParts(new CompositeKind(Limits.DEFAULT));
  private static final ProblemKind INCLUSION = new InclusionKind(Limits.DEFAULT);

  private static final String POINTS =
      "{'points':[[59,0],[20,0],[-20,48],[-20,-48]],'weights':[5,5,13,13]%s}";
  private static final String SHRINK =
      "{'shape':[2],'terms':[{'function':{'type':'squared-l2','center':[2,-3]}},"
          + "{'function':{'type':'l1'}}]%s}";
  private static final String ROTATION =
      "{'shape':[2],'terms':[{'monotone':{'type':'affine','offset':[-5,0],"
          + "'matrix':{'type':'dense','rows':[[1,2],[-2,1]]}}}]}";
  private static final String CENTER = "terms[0].function.center";
  private static final int STEPS = 200_000;

  private static final Path FIXTURES = Path.of("src/test/resources/dev/resolvent/job");

  @BeforeAll
  static void writeFixtureIfAsked() throws IOException, SQLException {
    String version = System.getProperty("fixture.write");
    if (version != null) {
      Path file = FIXTURES.resolve("resolvent-" + version + ".db");
      Files.deleteIfExists(file);
      write(file);
    }
  }

  @ParameterizedTest
  @CsvSource({"1.0, 7", "1.1, 9"})
  void opensTheDatabaseOf(String version, int stored, @TempDir Path folder) throws IOException {
    Files.copy(FIXTURES.resolve("resolvent-" + version + ".db"), folder.resolve("resolvent.db"));
    try (Instance service = start(folder, 1)) {
      Jobs jobs = service.jobs;
      List<String> ids =
          jobs.list(OWNER, null, null, 99, null).jobs().stream().map(Job::id).sorted().toList();
      assertThat(ids).hasSize(stored);

      assertThat(number(service.result(ids.get(0)), "objective")).isCloseTo(1747, within(1e-5));
      assertThat(jobs.history(OWNER, ids.get(0))).isNotEmpty();
      assertThat(jobs.submit(OWNER, LOCATION, request(POINTS.formatted("")), "key").id())
          .isEqualTo(ids.get(0));
      byte[] png = service.download(ids.get(1), DEBLUR, "png");
      BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
      assertThat(image.getWidth()).isEqualTo(4);
      assertThat(image.getRaster().getSample(0, 0, 0)).isCloseTo(102, within(1));
      assertPoint(service.get(ids.get(2)), 1.5, -2.5);
      assertPoint(service.get(ids.get(3)), 1, 2);

      // A real solver may resume or start again; either way its answer is right.
      assertPoint(service.ended(ids.get(4)), 1.5, -2.5);
      assertThat(number(service.get(ids.get(4)).result(), "iterations")).isEqualTo(STEPS);
      assertPoint(service.ended(ids.get(5)), 200);
      assertThat(service.kind.steps.get()).isBetween(1, 199);
      assertPoint(service.ended(ids.get(6)), 0, 0);
      assertPoint(
          service.ended(jobs.rerun(OWNER, ids.get(2), request("{}"), null).id()), 1.5, -2.5);
      if (stored > 7) {
        assertThat(service.get(ids.get(7)).name()).isEqualTo("From a file");
        assertThat(jobs.requestFile(OWNER, ids.get(7), CENTER).content()).hasContent("4,-5");
        assertPoint(service.ended(ids.get(7)), 3.5, -4.5);
        assertPoint(service.ended(ids.get(8)), 1, -2);
      }
    }
  }

  /** Writes a database with finished, checkpointed and queued jobs to this path. */
  private static void write(Path fixture) throws IOException, SQLException {
    Path folder = Files.createTempDirectory("resolvent-upgrade");
    String location;
    String composite;
    try (Instance service = start(folder, 2)) {
      location = service.jobs.submit(OWNER, LOCATION, request(POINTS.formatted("")), "key").id();
      service.ended(location);
      service.ended(submit(service, DEBLUR, flatImage()));
      composite = service.ended(submit(service, COMPOSITE, request(SHRINK.formatted("")))).id();
      service.ended(submit(service, INCLUSION, request(ROTATION)));
      String steps = ",'solver':{'algorithm':'primal-dual','tolerance':0,'maxIterations':%d}";
      service.running(
          submit(service, COMPOSITE, request(SHRINK.formatted(steps.formatted(STEPS)))));
      service.running(service.submit("{'to':200}"));
    }
    try (Instance service = start(folder, 0)) {
      String warm = ",'solver':{'warmStartFrom':'" + location + "'}";
      submit(service, LOCATION, request(POINTS.formatted(warm)));
      String named = SHRINK.replace(",'center':[2,-3]", "").formatted(",'name':'From a file'");
      Map<String, byte[]> files = Map.of(CENTER, "4,-5".getBytes(StandardCharsets.UTF_8));
      submit(service, COMPOSITE, new Submission(request(named).spec(), files, null));
      service.jobs.rerun(OWNER, composite, request("{'set':{'terms[1].function.weight':2}}"), null);
      assertThat(service.number("select count(checkpoint_part) from jobs")).isEqualTo(2);
    }
    try (Connection file = DriverManager.getConnection("jdbc:sqlite:" + folder + "/resolvent.db");
        PreparedStatement backup = file.prepareStatement("vacuum into ?")) {
      backup.setString(1, fixture.toString());
      backup.execute();
    }
    FileSystemUtils.deleteRecursively(folder);
  }

  private static Instance start(Path folder, int workers) {
    return new Instance(
        List.of(LOCATION, DEBLUR, COMPOSITE, INCLUSION),
        List.of(
            "resolvent.data-dir=" + folder,
            "resolvent.workers=" + workers,
            "resolvent.retention=1000000d"));
  }

  private static Submission flatImage() throws IOException {
    BufferedImage image = new BufferedImage(4, 3, BufferedImage.TYPE_BYTE_GRAY);
    int[] grey = new int[4 * 3];
    Arrays.fill(grey, 102);
    image.getRaster().setSamples(0, 0, 4, 3, 0, grey);
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    ImageIO.write(image, "png", png);
    Submission spec = request("{'blur':{'type':'gaussian','sigma':1},'tvWeight':0.01}");
    return new Submission(spec.spec(), Map.of("image", png.toByteArray()), null);
  }

  private static String submit(Instance service, ProblemKind kind, Submission submission) {
    return service.jobs.submit(OWNER, kind, submission, null).id();
  }

  private static double number(Map<String, Object> result, String field) {
    return ((Number) result.get(field)).doubleValue();
  }

  private static void assertPoint(Job job, double... x) {
    assertThat(job.state()).isEqualTo(JobState.SUCCEEDED);
    assertThat((double[]) job.result().get("x")).containsExactly(x, within(1e-3));
  }
}
