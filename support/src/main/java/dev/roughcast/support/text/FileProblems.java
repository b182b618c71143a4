package dev.roughcast.support.text;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.util.Objects;

/** The parts that messages about data files share. */
public final class FileProblems {

  /**
   * What is said of a missing file, and is left unsaid where the path came from no scenario file.
   */
  public static final String SCENARIO_HINT = "; paths start from the scenario's folder";

  private FileProblems() {}

  /**
   * Returns the two ways to give a key of a data file's format, on the command line and in a
   * scenario.
   */
  public static String readerKey(String key, String value) {
    return "--"
        + key
        + " "
        + value
        + ", or in a scenario file: {path: ..., "
        + key
        + ": "
        + value
        + "}";
  }

  /** Returns why a file operation failed, without the file's name. */
  public static String reason(IOException e) {
    if (!(e instanceof FileSystemException failure)) {
      return String.valueOf(e.getMessage());
    }
    String unstated =
        e instanceof AccessDeniedException ? "permission denied" : "no file can be opened there";
    return Objects.requireNonNullElse(failure.getReason(), unstated);
  }
}
