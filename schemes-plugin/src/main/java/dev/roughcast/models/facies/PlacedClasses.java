package dev.roughcast.models.facies;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Sphere;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.numerics.geometry.Pixels;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Observed classes as a domain can show them, with one datum to a place.
 *
 * <p>On a grid a datum moves to the node of its cell, since a node beside it could otherwise show
 * another class. A cell whose data differ takes the commonest class, and among equals that of the
 * datum nearest to the node. Data beyond the grid, and all data among sites, stay where they are.
 *
 * @param shown for each datum, the index of the domain's place that it is at, or -1
 * @param rows the number of data before they were merged
 * @param outvoted a clause on the data whose cell has another class, if there are any
 * @param largestMove the farthest that a datum was moved, along each axis
 */
record PlacedClasses(
    ObservedClasses data, int[] shown, int rows, Optional<String> outvoted, double[] largestMove) {
  /** A move below this share of a step is rounding. */
  private static final double ROUNDING = 1e-9;

  static PlacedClasses on(
      Domain domain, ObservedClasses seen, List<String> names, Optional<Sphere> sphere) {
    requireOneClassAtEachPlace(seen, names, sphere);
    int size = seen.size();
    Places moved = seen.places().select(IntStream.range(0, size).toArray());
    int[] shown = new int[size];
    double[] distances = new double[size];
    double[] largestMove = new double[domain.dimension()];
    if (domain.grid().isPresent()) {
      Grid grid = domain.grid().get();
      for (int i = 0; i < size; i++) {
        double[] place = seen.places().place(i);
        shown[i] = cell(grid, place, sphere.isPresent());
        double[] node = shown[i] < 0 ? place : Geometry.of(grid).place(shown[i]);
        for (int axis = 0; axis < largestMove.length; axis++) {
          double steps = Math.abs(node[axis] - place[axis]) / grid.spacing(axis);
          distances[i] += steps * steps;
          largestMove[axis] =
              Math.max(largestMove[axis], steps > ROUNDING ? steps * grid.spacing(axis) : 0);
          moved.axis(axis)[i] = node[axis] + 0.0;
        }
      }
    } else {
      findSites(domain, moved, sphere, shown);
    }
    List<int[]> groups = groups(moved, sphere);
    int[] kept = groups.stream().mapToInt(own -> chosen(own, seen.classes(), distances)).toArray();
    int[] lost =
        IntStream.range(0, kept.length)
            .flatMap(
                n ->
                    Arrays.stream(groups.get(n))
                        .filter(i -> seen.classes()[i] != seen.classes()[kept[n]]))
            .sorted()
            .toArray();
    return new PlacedClasses(
        seen.select(kept, moved.select(kept)),
        Arrays.stream(kept).map(i -> shown[i]).toArray(),
        size,
        lost.length == 0
            ? Optional.empty()
            : Optional.of(
                "a cell shows one class, the commonest among its data, so the samples cannot honour"
                    + " "
                    + lost.length
                    + " of the "
                    + size
                    + " data: "
                    + seen.cite(lost, names)
                    + "; use a finer grid to honour them all"),
        largestMove);
  }

  /** Returns the node of a place's cell, or -1. A longitude is turned to where the cell has it. */
  private static int cell(Grid grid, double[] place, boolean spherical) {
    Pixels cells = new Pixels(grid, new double[0]);
    double longitude = place[0];
    for (int turn : spherical ? new int[] {0, -360, 360} : new int[] {0}) {
      place[0] = longitude + turn;
      if (cells.covers(place)) {
        return Pixels.nearest(grid, place);
      }
    }
    place[0] = longitude;
    return -1;
  }

  private static void findSites(Domain sites, Places data, Optional<Sphere> sphere, int[] shown) {
    int[] index = Places.of(sites).followedBy(data).distinct(sphere).index();
    int[] site = new int[index.length];
    Arrays.fill(site, -1);
    int count = (int) sites.size();
    for (int i = 0; i < count; i++) {
      site[index[i]] = i;
    }
    Arrays.setAll(shown, datum -> site[index[count + datum]]);
  }

  /** Returns the data at each distinct place. */
  private static List<int[]> groups(Places places, Optional<Sphere> sphere) {
    int[] index = places.distinct(sphere).index();
    return IntStream.range(0, index.length)
        .boxed()
        .collect(Collectors.groupingBy(i -> index[i], TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(group -> group.stream().mapToInt(Integer::intValue).toArray())
        .toList();
  }

  private static int chosen(int[] group, int[] classes, double[] distances) {
    Map<Integer, Long> votes =
        Arrays.stream(group)
            .boxed()
            .collect(Collectors.groupingBy(i -> classes[i], Collectors.counting()));
    return Arrays.stream(group)
        .boxed()
        .min(
            Comparator.<Integer>comparingLong(i -> -votes.getOrDefault(classes[i], 0L))
                .thenComparingDouble(i -> distances[i]))
        .orElseThrow();
  }

  private static void requireOneClassAtEachPlace(
      ObservedClasses seen, List<String> names, Optional<Sphere> sphere) {
    for (int[] group : groups(seen.places(), sphere)) {
      for (int other : group) {
        if (seen.classes()[other] != seen.classes()[group[0]]) {
          throw new InputException(
              seen.cite(new int[] {group[0], other}, names)
                  + " are at the same place, "
                  + NumberText.place(seen.places().place(other), seen.places().dimension())
                  + ", which has one class; correct or remove one. For intervals of a borehole,"
                  + " give the depth of each one's middle"
                  + (seen.places().dimension() < 3 && sphere.isEmpty()
                      ? ". If the depth is not yet a coordinate, give the grid or the sites an axis"
                          + " for it, and name its column in the condition"
                      : ""));
        }
      }
    }
  }

  /** Returns the same with other indices for the domain's places. */
  PlacedClasses renumbered(IntUnaryOperator index) {
    return new PlacedClasses(
        data,
        Arrays.stream(shown).map(place -> place < 0 ? place : index.applyAsInt(place)).toArray(),
        rows,
        outvoted,
        largestMove);
  }

  /** Adds what became of the data to a report. */
  Accuracy describe(Accuracy report, boolean onGrid) {
    Accuracy full = report.with("data", rows).with("dataPlaces", data.size());
    long beyond = Arrays.stream(shown).filter(place -> place < 0).count();
    if (onGrid && beyond > 0) {
      full = full.with("dataBeyondGrid", beyond);
    }
    if (onGrid && beyond == data.size()) {
      full =
          full.warn(
              "every datum lies beyond the grid, the first at "
                  + NumberText.place(data.places().place(0), data.places().dimension())
                  + "; check the condition's columns and their units");
    }
    if (Arrays.stream(largestMove).anyMatch(move -> move > 0)) {
      full =
          full.with("largestDataMove", Arrays.stream(largestMove).boxed().toList())
              .note(
                  "Each datum is moved to the node of its cell, where every sample shows it;"
                      + " largestDataMove is the farthest along each axis.");
    }
    for (String warning : Stream.concat(data.warnings().stream(), outvoted.stream()).toList()) {
      full = full.warn(warning);
    }
    return full;
  }
}
