package dev.roughcast.points.pattern;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Sampling;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A process in a window, before the marks that any process can take.
 *
 * @param scheme the method, with the value of each key that the plan chose for itself
 * @param count about how many points to make room for
 * @param memory beside the points themselves
 * @param marks the process's own
 * @param pixels the grid of the layer {@code intensity}, if it has one
 */
public record Draft(
    Spec scheme,
    Accuracy accuracy,
    double count,
    Memory memory,
    List<String> marks,
    Optional<Grid> pixels,
    Function<Sampling, Generator> generators) {

  /** Makes a draft with no marks and no pixels. */
  public Draft(
      String method, Accuracy accuracy, double count, Function<Sampling, Generator> generators) {
    this(
        Spec.of(method),
        accuracy,
        count,
        new Memory(0, 0),
        List.of(),
        Optional.empty(),
        generators);
  }
}
