package dev.resolvent.composite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.format.array.NpyWriter;
import dev.resolvent.format.image.TestFiles;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.problem.ProblemKind;
import dev.resolvent.problem.WithArrayParts;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

/** Each matrix here is [[1, 2, 0], [0, 3, 4]], which takes x = (1, 1, 1) to (3, 7). */
class ArrayFilesTest {
  private static final String FIT =
      """
      {'shape': [3], 'terms': [{'function': {'type': 'squared-l2'}},
        {'function': {'type': 'equal', 'center': 1}}]}\
      """;

  private static final String MATRIX = "terms[0].operator";

  private static byte[] npy(double... values) {
    return NpyWriter.bytes(new int[] {values.length}, i -> values[i]);
  }

  private static byte[] npy(int[] shape, double... values) {
    return NpyWriter.bytes(shape, i -> values[i]);
  }

  private static byte[] npz(String format, Map<String, byte[]> arrays) throws IOException {
    Map<String, byte[]> all = new HashMap<>(arrays);
    all.put("format", TestFiles.npy("|S3", false, "", format.getBytes(UTF_8)));
    all.putIfAbsent("shape", npy(2, 3));
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(file)) {
      for (var array : all.entrySet()) {
        zip.putNextEntry(new ZipEntry(array.getKey() + ".npy"));
        zip.write(array.getValue());
      }
    }
    return file.toByteArray();
  }

  @Test
  void everyFormOfAMatrixGivesTheSameProblem() throws IOException {
    String market =
        "%%MatrixMarket matrix coordinate real general\n% a\n2 3 4\n1 1 1\n1 2 2\n2 2 3\n2 3 4";
    byte[] data = npy(1, 2, 3, 4);
    for (byte[] file :
        List.of(
            npy(new int[] {2, 3}, 1, 2, 0, 0, 3, 4),
            TestFiles.npy("|u1", true, "2, 3", TestFiles.bytes(1, 0, 2, 3, 0, 4)),
            "1;2;0\n0;3;4".getBytes(UTF_8),
            market.getBytes(UTF_8),
            Requests.gzip(market),
            "%%MatrixMarket matrix array integer general\r\n2 3\r\n1\r\n0\r\n2\r\n3\r\n0\r\n4\r\n"
                .getBytes(UTF_8),
            npz("csr", Map.of("data", data, "indices", npy(0, 1, 1, 2), "indptr", npy(0, 2, 4))),
            npz("csc", Map.of("data", data, "indices", npy(0, 0, 1, 1), "indptr", npy(0, 1, 3, 4))),
            npz("coo", Map.of("data", data, "row", npy(0, 0, 1, 1), "col", npy(0, 1, 1, 2))),
            npz(
                "dia",
                Map.of("data", npy(new int[] {2, 3}, 1, 3, 9, 9, 2, 4), "offsets", npy(0, 1))),
            npz(
                "bsr",
                Map.of(
                    "data",
                    npy(new int[] {3, 2, 1}, 1, 0, 2, 3, 0, 4),
                    "indices",
                    npy(0, 1, 2),
                    "indptr",
                    npy(0, 3))))) {
      Map<String, byte[]> files = Map.of(MATRIX, file, "terms[0].function.center", npy(1, 2));
      assertThat((double) Requests.solve(FIT, files).get("objective")).isCloseTo(29, within(1e-4));
    }
  }

  @Test
  void aSymmetricFileListsOneTriangle() {
    String spec =
        "{'shape': [2], 'terms': [{'function': {'type': 'quadratic', 'center': [1, 1]}}, {'function': {'type': 'equal'}}]}";
    for (String text :
        List.of(
            "coordinate real symmetric\n2 2 3\n1 1 2\n2 1 1\n2 2 4",
            "array real symmetric\n2 2\n2\n1\n4")) {
      byte[] file = ("%%MatrixMarket matrix " + text).getBytes(UTF_8);
      assertThat(
              (double)
                  Requests.solve(spec, Map.of("terms[0].function.matrix", file)).get("objective"))
          .isCloseTo(4, within(1e-5));
    }
  }

  @Test
  void infinityIsNoBoundAndDroppedLabelsAreTold() {
    String spec =
        "{'shape': [2], 'terms': [{'function': {'type': 'squared-l2', 'center': 5}}, {'function': {'type': 'box'}}]}";
    var result =
        Requests.solve(spec, Map.of("terms[1].function.upper", "limit\n2\ninf".getBytes(UTF_8)));
    assertThat((double[]) result.get("x")).containsExactly(new double[] {2, 5}, within(1e-4));
    assertThat(result.get("warnings").toString()).contains("terms[1].function.upper", "labels");
  }

  private static void assertRefused(String spec, String part, byte[] file, String start) {
    assertThatThrownBy(() -> Requests.solve(spec, Map.of(part, file)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith(start);
  }

  @Test
  void aBadFileIsRefusedByItsPath() throws IOException {
    String center = "terms[0].function.center";
    assertRefused(FIT, center, npy(1, Double.NaN, 3), center + "[1] is NaN");
    assertRefused(FIT, center, npy(1, 2), center + " has 2 entries");
    assertRefused(
        FIT,
        center,
        TestFiles.npy("|O", false, "3,", new byte[99]),
        center + " is an NPY array of type \"|O\", which holds pickled");
    assertRefused(
        FIT.replace("[3]", "[2, 3]"),
        center,
        npy(new int[] {3, 2}, new double[6]),
        center + " has the shape [3, 2]");
    assertRefused(
        FIT, "terms[1].function.center", npy(1, 2, 3), "terms[1].function.center is given both");
    assertRefused(
        FIT,
        "terms[0].function.centre",
        npy(1),
        "terms[0].function.centre is not a known field. Did you");
    assertRefused(FIT, "solver.tolerance", npy(1), "solver.tolerance is not an array");
    assertRefused(FIT, "terms[5].operator", npy(new int[] {1, 1}, 1), "terms has 2 entries");
    assertRefused(FIT, MATRIX, npy(1, 2, 3), MATRIX + " has the shape [3]");
    assertRefused(FIT, MATRIX, npy(new int[] {1, 2}, 1, 2), MATRIX + ".rows has the shape [1, 2]");
    assertRefused(
        FIT, MATRIX, npy(new int[] {1, 3}, 1, 2, Double.NaN), MATRIX + ".rows[0][2] is NaN");
    assertRefused(
        FIT,
        MATRIX,
        npz("csr", Map.of("data", npy(1), "indices", npy(0), "indptr", npy(0, 7))),
        MATRIX + " is a zip file");
    assertRefused(
        FIT,
        MATRIX,
        "%%MatrixMarket matrix coordinate real general\n2 3 1\n3 1 1".getBytes(UTF_8),
        MATRIX + " line 3 has \"3\"");
    assertRefused(
        FIT,
        MATRIX,
        "%%MatrixMarket matrix coordinate real general\n2 4 0".getBytes(UTF_8),
        MATRIX + ".columnCount is 4");
  }

  @Test
  void theEstimateCountsAFileWithoutDecodingIt() {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    byte[] dense = TestFiles.npy("|u1", false, "2000000, 3", new byte[6_000_000]);
    byte[] sparse = "%%MatrixMarket matrix coordinate real general\n9 3 6000000".getBytes(UTF_8);
    for (byte[] file : List.of(dense, sparse)) {
      long before = threads.getCurrentThreadAllocatedBytes();
      assertThat(Requests.COMPOSITE.memoryBytes(Requests.submission(FIT, Map.of(MATRIX, file))))
          .isGreaterThan(16 * 6_000_000L);
      assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(24_000_000);
    }
  }

  @Test
  void theWrapperPassesOnAllThatAKindOffers() {
    assertThat(ProblemKind.class.getMethods())
        .allSatisfy(
            method ->
                assertThat(
                        WithArrayParts.class.getDeclaredMethod(
                            method.getName(), method.getParameterTypes()))
                    .isNotNull());
  }
}
