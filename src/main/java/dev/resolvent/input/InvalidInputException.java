package dev.resolvent.input;

/** A refusal of input. Its message starts with the path, gives the value and says what to do. */
public final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Why the input is refused. */
  public enum Reason {
    INVALID,
    TOO_LARGE,
    UNKNOWN_FILE_TYPE
  }

  private final Reason reason;
  private final String path;

  /** The complaint goes on from the path: "has 4 entries, but x has 5. Give ...". */
  public InvalidInputException(Reason reason, String path, String complaint) {
    super((path.isEmpty() ? "The request" : path) + " " + complaint);
    this.reason = reason;
    this.path = path;
  }

  public InvalidInputException(String path, String complaint) {
    this(Reason.INVALID, path, complaint);
  }

  public Reason reason() {
    return reason;
  }

  /** The field or file part at fault, such as {@code terms[1].operator.rows[3]}. */
  public String path() {
    return path;
  }
}
