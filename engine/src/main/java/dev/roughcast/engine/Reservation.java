package dev.roughcast.engine;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.error.InputException;
import dev.roughcast.engine.output.StagedFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Files or stores that are kept from every other run, in this process or another, until it is
 * closed or the process ends. A run reserves its own outputs when it starts. Reserve them yourself
 * to hold them through a long planning step or fit as well, or to write them by other means. A
 * reservation serves one run or one estimate.
 */
public final class Reservation implements AutoCloseable {
  private final StagedFiles staged;
  private final Map<Path, Path> places;

  private Reservation(StagedFiles staged, Map<Path, Path> places) {
    this.staged = staged;
    this.places = places;
  }

  /**
   * Reserves all of some outputs, or none.
   *
   * @throws InputException if another run has one, or it cannot be written
   */
  public static Reservation of(List<Path> outputs) {
    StagedFiles staged = new StagedFiles();
    try {
      return new Reservation(staged, staged.reserve(outputs));
    } catch (RuntimeException e) {
      staged.close();
      throw e;
    }
  }

  /** Returns where a reserved output is, once links are followed. */
  public Path place(Path output) {
    return requireNonNull(places.get(output), "it is not reserved");
  }

  StagedFiles staged() {
    return staged;
  }

  @Override
  public void close() {
    staged.close();
  }
}
