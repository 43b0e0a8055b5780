package dev.resolvent.web;

import dev.resolvent.format.json.Documents;
import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.InvalidInputException.Reason;
import dev.resolvent.input.Names;
import dev.resolvent.job.Spool;
import dev.resolvent.problem.FieldPath;
import dev.resolvent.problem.ProblemKind;
import dev.resolvent.problem.ProblemKind.FilePart;
import dev.resolvent.problem.Submission;
import jakarta.servlet.http.HttpServletRequest;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.tomcat.util.http.fileupload.FileItemIterator;
import org.apache.tomcat.util.http.fileupload.FileItemStream;
import org.apache.tomcat.util.http.fileupload.FileUpload;
import org.apache.tomcat.util.http.fileupload.InvalidFileNameException;
import org.apache.tomcat.util.http.fileupload.servlet.ServletRequestContext;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;

/** Reads one body as a kind's submission: JSON, multipart, or a file that is one of its parts. */
final class SubmissionReader {
  static final String SPEC = "spec";

  /** Some clients, such as OkHttp, send the second unless they are told otherwise. */
  static final List<String> MULTIPART =
      List.of(MediaType.MULTIPART_FORM_DATA_VALUE, MediaType.MULTIPART_MIXED_VALUE);

  /** No type, and the type that curl -d gives to whatever it sends. */
  private static final List<String> UNDECLARED =
      List.of("", MediaType.APPLICATION_FORM_URLENCODED_VALUE);

  /** Leaves room for a long file name outside of ASCII. */
  private static final int PART_HEADER_BYTES = 8 << 10;

  private static final Pattern CHARSET = Pattern.compile("(?i);\\s*charset=\"?([^\\s\";]+)");

  private static final int BLOCK_BYTES = 64 << 10;

  private final HttpServletRequest request;
  private final ProblemKind kind;
  private final String type;
  private final boolean gzipped;
  private final Map<String, byte[]> files = new TreeMap<>();
  private boolean bodyIsOptional;

  /** Refuses by the headers, before the body is sent. */
  SubmissionReader(HttpServletRequest request, ProblemKind kind) {
    this.request = request;
    this.kind = kind;
    String declared = Objects.toString(request.getContentType(), "");
    this.type = declared.split(";", 2)[0].strip().toLowerCase(Locale.ROOT);
    if (!UNDECLARED.contains(type) && !knownTypes().contains(type)) {
      throw unsupported(
          HttpHeaders.CONTENT_TYPE, type, "one of " + String.join(", ", knownTypes()));
    }
    String encoding = Objects.toString(request.getHeader(HttpHeaders.CONTENT_ENCODING), "identity");
    this.gzipped = encoding.equalsIgnoreCase("gzip") || encoding.equalsIgnoreCase("x-gzip");
    if (!gzipped && !encoding.equalsIgnoreCase("identity")) {
      throw unsupported(HttpHeaders.CONTENT_ENCODING, encoding, "gzip, or the body uncompressed");
    }
  }

  /** Takes a request with no body as one with no fields. */
  SubmissionReader withOptionalBody() {
    bodyIsOptional = true;
    return this;
  }

  boolean isGzipped() {
    return gzipped;
  }

  /** {@code heap} is told what is allocated, and may throw to stop. */
  Submission read(Spool body, LongConsumer heap) throws IOException {
    if (bodyIsOptional && body.size() == 0) {
      return submission(Map.of());
    }
    if (MULTIPART.contains(type)) {
      return submission(readParts(body.content(), heap));
    }
    for (FilePart part : kind.fileParts()) {
      if (part.bodyTypes().contains(type)) {
        readFile(part.name(), body.content(), heap);
        return withCharset(part, submission(Map.of()));
      }
    }
    try {
      return submission(Documents.parseJson(body.content(), "", heap));
    } catch (InvalidInputException e) {
      if (UNDECLARED.contains(type) && e.path().isEmpty() && e.reason() == Reason.INVALID) {
        throw new InvalidInputException(
            "",
            "names no type for its body, which was read as JSON. %s Or add a Content-Type: %s."
                .formatted(e.getMessage(), String.join(", ", knownTypes())));
      }
      throw e;
    }
  }

  /** Clients declare UTF-8 whatever they send, and readers can tell it by themselves. */
  private Submission withCharset(FilePart part, Submission sent) {
    Matcher declared = CHARSET.matcher(Objects.toString(request.getContentType()));
    String field = part.charsetField();
    if (field == null
        || bodyIsOptional
        || !declared.find()
        || declared.group(1).equalsIgnoreCase("utf-8")) {
      return sent;
    }
    return new Submission(FieldPath.of(field).with(sent.spec(), declared.group(1)), files, null);
  }

  private Submission submission(Map<String, Object> spec) {
    return new Submission(Input.of(spec), files, null);
  }

  /** Streams the parts: the container would hold each one that has no file name as a string. */
  private Map<String, Object> readParts(InputStream content, LongConsumer heap) {
    Map<String, Object> spec = Map.of();
    Set<String> seen = new HashSet<>();
    try {
      for (FileItemIterator parts = parts(content); parts.hasNext(); ) {
        FileItemStream part = parts.next();
        String name = requireKnown(part.getFieldName());
        if (!seen.add(name)) {
          throw new InvalidInputException(name, "is sent twice. Send each part once.");
        }
        InputStream value = new BufferedInputStream(part.openStream());
        if (isBlankFormField(part, value)) {
          continue;
        }
        if (name.equals(SPEC)) {
          spec = Documents.parseJson(value, SPEC, heap);
        } else {
          readFile(name, value, heap);
        }
      }
    } catch (IOException | InvalidFileNameException e) {
      throw malformed();
    }
    if (seen.isEmpty()) {
      throw malformed();
    }
    return spec;
  }

  /** Forms, Swagger UI's among them, send an empty part for a field that was not filled in. */
  private static boolean isBlankFormField(FileItemStream part, InputStream value)
      throws IOException {
    value.mark(1);
    boolean empty = value.read() < 0;
    value.reset();
    return empty && !StringUtils.hasLength(part.getName());
  }

  private FileItemIterator parts(InputStream content) throws IOException {
    FileUpload upload = new FileUpload();
    upload.setHeaderEncoding("UTF-8");
    upload.setPartHeaderSizeMax(PART_HEADER_BYTES);
    return upload.getItemIterator(
        new ServletRequestContext(request) {
          @Override
          public InputStream getInputStream() {
            return content;
          }
        });
  }

  private String requireKnown(String name) {
    List<String> known = new ArrayList<>(kind.fileParts().stream().map(FilePart::name).toList());
    known.add(SPEC);
    if (known.contains(name)) {
      return name;
    }
    Optional<FieldPath> path = FieldPath.parse(Objects.toString(name, ""));
    boolean isField =
        path.isPresent()
            && kind.request().fields().stream()
                .anyMatch(field -> field.name().equals(path.get().steps().get(0)));
    if (isField && kind.takesPartsByPath()) {
      return name;
    }
    String remedy = isField ? "Put it in the JSON of the part spec." : Names.suggest(name, known);
    throw new InvalidInputException(Names.shorten(name), "is not a known part. " + remedy);
  }

  private void readFile(String name, InputStream content, LongConsumer heap) throws IOException {
    List<byte[]> blocks = new ArrayList<>();
    int size = 0;
    byte[] block;
    do {
      block = content.readNBytes(BLOCK_BYTES);
      heap.accept(block.length);
      blocks.add(block);
      size = Math.addExact(size, block.length);
    } while (block.length == BLOCK_BYTES);
    ByteBuffer whole = ByteBuffer.allocate(size);
    blocks.forEach(whole::put);
    files.put(name, whole.array());
  }

  private List<String> knownTypes() {
    List<String> types = new ArrayList<>();
    types.add(MediaType.APPLICATION_JSON_VALUE);
    types.addAll(MULTIPART);
    kind.fileParts().forEach(part -> types.addAll(part.bodyTypes()));
    return types;
  }

  private static InvalidInputException unsupported(String header, String value, String wanted) {
    return new InvalidInputException(
        Reason.UNKNOWN_FILE_TYPE,
        header,
        "is %s, which this route does not take. Send %s.".formatted(Names.quote(value), wanted));
  }

  private static InvalidInputException malformed() {
    return new InvalidInputException(
        "",
        "is not a whole multipart body with named parts. Let the HTTP client write it, with its"
            + " Content-Type and boundary, as curl -F does.");
  }
}
