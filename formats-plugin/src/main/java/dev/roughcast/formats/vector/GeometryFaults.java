package dev.roughcast.formats.vector;

import dev.roughcast.api.error.InputException;
import dev.roughcast.support.text.UserText;
import java.util.Objects;

/** Words the refusal of a file whose geometry cannot be parsed. */
public final class GeometryFaults {
  /** A longer complaint quotes the file at length. */
  private static final int MAX_COMPLAINT = 200;

  private GeometryFaults() {}

  /** Returns the refusal, with what the parser says of the fault, unless that speaks of Java. */
  public static InputException refusal(Object place, String format, Throwable fault) {
    if (fault instanceof InputException worded) {
      return worded;
    }
    String said = Objects.requireNonNullElse(fault.getMessage(), "");
    String complaint =
        said.isEmpty() || said.length() > MAX_COMPLAINT || said.matches("(?s).*(java|org)\\..*")
            ? ""
            : " (" + UserText.printable(said) + ")";
    return new InputException(
        place
            + " is not valid "
            + format
            + complaint
            + "; check that it is whole, and that each ring ends where it starts");
  }
}
