package dev.roughcast.formats.cf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Chooses which of a variable's dimensions are the raster's x, y and z. Time is never among them.
 */
final class MapAxes {
  private final List<Dimension> left;

  private MapAxes(List<Dimension> dimensions) {
    // Where nothing else tells, the last dimension is x, as CF recommends.
    left = new ArrayList<>(dimensions);
    Collections.reverse(left);
  }

  /**
   * Returns up to this many dimensions, x first.
   *
   * @param stepPicked whether the user has picked a step along some other dimension
   */
  static List<Dimension> choose(List<Dimension> dimensions, int wanted, boolean stepPicked) {
    MapAxes axes = new MapAxes(dimensions);
    return wanted == 1 || dimensions.size() == 1
        ? axes.profile(stepPicked)
        : axes.map(wanted, stepPicked);
  }

  /** A profile is no map, so it may run through time if it has nothing else to run along. */
  private List<Dimension> profile(boolean stepPicked) {
    return takeLong(AxisRole.X)
        .or(() -> takeLong(AxisRole.Y))
        .or(() -> takeLong(AxisRole.UNKNOWN))
        .or(() -> takeLong(AxisRole.Z))
        .or(() -> stepPicked ? Optional.empty() : takeLong(AxisRole.SERIES))
        .or(() -> take(any -> true))
        .stream()
        .toList();
  }

  private List<Dimension> map(int wanted, boolean stepPicked) {
    Optional<Dimension> east = takeAny(AxisRole.X);
    Optional<Dimension> north = takeAny(AxisRole.Y);
    List<Dimension> axes = new ArrayList<>();
    east.or(() -> takeLong(AxisRole.UNKNOWN)).ifPresent(axes::add);
    north.or(() -> takeLong(AxisRole.UNKNOWN)).ifPresent(axes::add);
    if (wanted == 2) {
      makeSection(axes, stepPicked);
    } else {
      takeAny(AxisRole.Z).or(() -> takeLong(AxisRole.UNKNOWN)).ifPresent(axes::add);
    }
    if (axes.size() < wanted) {
      take(any -> any.role() == AxisRole.UNKNOWN).ifPresent(single -> addSingle(axes, single));
    }
    return axes;
  }

  /** One line on the map with many levels is a vertical section, unless a level has been picked. */
  private void makeSection(List<Dimension> axes, boolean stepPicked) {
    boolean levelPicked = stepPicked && left.stream().filter(any -> any.length() > 1).count() == 1;
    if (!levelPicked && axes.stream().filter(any -> any.length() > 1).count() == 1) {
      takeLong(AxisRole.Z)
          .ifPresent(
              levels -> {
                axes.removeIf(any -> any.length() == 1);
                axes.add(levels);
              });
    }
  }

  /** An unnamed axis of length 1 is x if it is stored last and no other is known to be. */
  private static void addSingle(List<Dimension> axes, Dimension single) {
    boolean first =
        axes.stream()
            .allMatch(
                any ->
                    any.role() == AxisRole.Y
                        || (any.role() != AxisRole.X && any.position() < single.position()));
    axes.add(first ? 0 : axes.size(), single);
  }

  private Optional<Dimension> takeAny(AxisRole role) {
    return takeLong(role).or(() -> take(any -> any.role() == role));
  }

  private Optional<Dimension> takeLong(AxisRole role) {
    return take(any -> any.role() == role && any.length() > 1);
  }

  private Optional<Dimension> take(Predicate<Dimension> test) {
    Optional<Dimension> found = left.stream().filter(test).findFirst();
    found.ifPresent(left::remove);
    return found;
  }
}
