package dev.roughcast.inference.validation;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.inference.data.ObservedPlaces;
import dev.roughcast.numerics.geometry.PlaceCells;
import dev.roughcast.numerics.geometry.Places;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What is left out together.
 *
 * @param groups the number of each datum's group, counted from 0
 * @param noun what one group is called
 * @param units the groups before any dealing into folds; errors within one of them tend to be alike
 */
record LeftOut(int[] groups, String noun, int[] units) {
  static final Parameter<String> GROUP =
      Parameter.text(
              "group",
              "a column of the data, such as the borehole's name; rows that agree in it are left"
                  + " out together")
          .optional();
  static final Parameter<Boolean> HOLES =
      Parameter.flag(
              "holes",
              "whether data with the same x and y are left out together, as vertical boreholes")
          .orElse(false);
  static final Parameter<Boolean> STATIONS =
      Parameter.flag(
              "stations",
              "whether all times at one place are left out together, to test maps where nothing is"
                  + " measured")
          .orElse(false);
  static final Parameter<double[]> BLOCKS =
      Parameter.numbers(
              "blocks",
              "the side of blocks that are left out whole, to test predictions across gaps: one"
                  + " number for x and y, or one per axis. On the sphere it is a length, and not"
                  + " degrees")
          .above(0)
          .optional();
  static final Parameter<Long> FOLDS =
      Parameter.integer(
              "folds",
              "the number of random parts into which the data, or their groups, are dealt; each"
                  + " part is left out in turn")
          .atLeast(2)
          .atMost(1e6)
          .optional();

  /**
   * Up to this share of the data may be alone in their holes, as shallow ones are, with no warning.
   */
  private static final double MOST_ALONE = 0.1;

  private static final String DATUM = "datum";

  private LeftOut(int[] groups, String noun) {
    this(groups, noun, groups);
  }

  /**
   * Reads the keys. All variables at a place are in one group.
   *
   * @param columns numbers each datum's group, given a key and the column that it names
   */
  static LeftOut read(
      Arguments keys, Places places, BiFunction<String, String, int[]> columns, Axes axes) {
    LeftOut units = units(keys, places, columns, axes);
    if (units.count() < 2) {
      throw new InputException(
          "there is only one "
              + units.noun
              + ", so nothing is left to predict it from"
              + (keys.find(BLOCKS).isPresent() ? "; use smaller --blocks" : ""));
    }
    return keys.find(FOLDS).map(folds -> units.dealt(folds.intValue())).orElse(units);
  }

  private static LeftOut units(
      Arguments keys, Places all, BiFunction<String, String, int[]> columns, Axes axes) {
    if (Stream.of(
                keys.find(GROUP).isPresent(),
                keys.get(HOLES),
                keys.get(STATIONS),
                keys.find(BLOCKS).isPresent())
            .filter(given -> given)
            .count()
        > 1) {
      throw new InputException(
          (keys.get(STATIONS) ? "--stations, " : "")
              + "--group, --holes and --blocks each say what to leave out; keep one of them");
    }
    Places places = all.plain();
    if (keys.find(GROUP).isPresent()) {
      return new LeftOut(columns.apply(GROUP.name(), keys.get(GROUP)), "group");
    }
    if (keys.get(HOLES) && !axes.plain()) {
      throw InputException.at(
          HOLES.name(),
          "applies to data in a volume; use "
              + (axes.timed() ? "--stations" : "--blocks")
              + " instead");
    }
    if (keys.get(HOLES)) {
      return holes(places);
    }
    if (keys.get(STATIONS) && !axes.timed()) {
      throw InputException.at(
          STATIONS.name(), "applies to data with a time; remove it, or for boreholes use --holes");
    }
    if (keys.get(STATIONS)) {
      return new LeftOut(new ObservedPlaces(places, axes).stations(), "station");
    }
    return keys.find(BLOCKS)
        .map(sides -> blocks(places, sides, axes))
        .orElseGet(
            () ->
                new LeftOut(
                    all.multivariate()
                        ? places.distinct(axes.sphere()).index()
                        : IntStream.range(0, places.size()).toArray(),
                    DATUM));
  }

  private static int[] samePosition(Places places) {
    return new Places(2, places.x(), places.y(), new double[places.size()]).distinct().index();
  }

  private static LeftOut holes(Places places) {
    LeftOut holes = new LeftOut(samePosition(places), "hole");
    if (holes.count() == places.size()) {
      throw InputException.at(
          HOLES.name(),
          "finds no two data with the same x and y; for slanting holes, name their column with"
              + " --group");
    }
    return holes;
  }

  /** Returns whether a typical datum shares its x and y with others. */
  static boolean inHoles(Places places) {
    return places.dimension() == 3
        && 2 * new LeftOut(samePosition(places), "hole").count() <= places.size();
  }

  private static LeftOut blocks(Places places, double[] given, Axes axes) {
    double[] sides = PlaceCells.of(BLOCKS, given, axes).sides();
    if (given.length == 1 && sides.length == 3) {
      sides[2] = Double.POSITIVE_INFINITY;
    }
    return new LeftOut(new PlaceCells(axes, sides).number(places, axis -> 0), "block");
  }

  /** Deals the groups into folds of equal number, in the same way in every run. */
  private LeftOut dealt(int folds) {
    int count = count();
    if (folds > count) {
      throw InputException.at(
          FOLDS.name(),
          "must be at most "
              + count
              + ", which leaves out one "
              + noun
              + " at a time; got "
              + folds);
    }
    List<Integer> fold =
        IntStream.range(0, count)
            .mapToObj(group -> group % folds)
            .collect(Collectors.toCollection(ArrayList::new));
    Collections.shuffle(fold, new Random(1));
    return new LeftOut(Arrays.stream(groups).map(fold::get).toArray(), "fold", units);
  }

  /** Returns the groups of some of the data, numbered anew. */
  LeftOut select(int[] data) {
    return new LeftOut(renumbered(groups, data), noun, renumbered(units, data));
  }

  private static int[] renumbered(int[] numbers, int[] data) {
    Map<Integer, Integer> fresh = new HashMap<>();
    return Arrays.stream(data)
        .map(i -> fresh.computeIfAbsent(numbers[i], any -> fresh.size()))
        .toArray();
  }

  /** Warns where what is left out flatters the model, for data at some places. */
  void advise(Arguments keys, Places places, Axes axes, Estimate estimate) {
    if (singly() && axes.timed() && new ObservedPlaces(places, axes).revisited()) {
      estimate.note(
          "Each value was predicted with its station's other times known, as when gaps in a record"
              + " are filled. To test maps where there is no station, add --stations.");
    }
    if (singly() && axes.plain() && inHoles(places)) {
      estimate.warn(
          "these data lie in boreholes, and each was predicted from its neighbours in the same"
              + " hole, which says little about the ground between holes; add --holes to leave out"
              + " whole ones");
    }
    if (keys.get(HOLES) && (double) alone() > MOST_ALONE * places.size()) {
      estimate.warn(
          "--holes takes "
              + alone()
              + " of the "
              + places.size()
              + " data for holes of one datum each, since no others share their x and y. If those"
              + " holes slant, the scores are too good; name the holes' column with --group");
    }
  }

  int count() {
    return Arrays.stream(groups).max().orElse(-1) + 1;
  }

  /** Returns how many data have no other in their unit. */
  long alone() {
    int[] sizes = new int[units.length];
    Arrays.stream(units).forEach(unit -> sizes[unit]++);
    return Arrays.stream(sizes).filter(size -> size == 1).count();
  }

  boolean singly() {
    return noun.equals(DATUM);
  }
}
