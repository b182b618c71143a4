package dev.roughcast.schemes.movingaverage.levels;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.NestedGrids;
import dev.roughcast.schemes.movingaverage.modulation.NoiseCell;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The levels under some nodes, from the one whose cells are centred on the nodes to the coarsest.
 * Their rings do not overlap and leave no gap, so each piece of space has one cell of noise.
 */
public record Levels(Splitting splitting, List<Level> all) {
  /** A cell that draws its own noise, by its position in {@link #all} and its indices there. */
  public record RingCell(int position, int[] index) {}

  /** Lays the levels under nodes of one level. */
  public static Levels under(Splitting splitting, int first, CellBox nodes) {
    return under(splitting, first, nodes, new TreeMap<>());
  }

  /**
   * Lays them so that the field is also had on boxes of coarser levels, which are given by their
   * numbers.
   */
  public static Levels under(
      Splitting splitting, int first, CellBox nodes, SortedMap<Integer, CellBox> outputs) {
    int last = Math.max(splitting.top(), outputs.isEmpty() ? first : outputs.lastKey());
    List<Level> all = new ArrayList<>();
    for (int number = first; number <= last; number++) {
      int[] half = splitting.half(number);
      CellBox wanted = nodes;
      CellBox region = nodes.grown(half);
      Optional<CellBox> covered = Optional.empty();
      Optional<CellBox> output = Optional.ofNullable(outputs.get(number));
      if (number > first) {
        Level finer = all.get(all.size() - 1);
        boolean[] doubles = splitting.lattices().doubles(number - 1);
        CellBox sources = finer.wanted().sources(doubles);
        wanted = output.map(sources::union).orElse(sources);
        region = wanted.grown(half).union(finer.region().sources(doubles));
        covered = Optional.of(finer.region().coarsened(doubles));
      }
      all.add(
          new Level(
              number,
              wanted,
              number < last ? region.completed(splitting.lattices().doubles(number)) : region,
              half,
              covered,
              output));
    }
    return new Levels(splitting, all);
  }

  /** Returns the lattices. */
  public Lattices lattices() {
    return splitting.lattices();
  }

  /** Returns the first level. */
  public Level finest() {
    return all.get(0);
  }

  /** Returns the levels that have a share of the kernel; the first always has. */
  public List<Level> sharing() {
    return all.subList(0, Math.max(0, splitting.top() - finest().number()) + 1);
  }

  /** Returns the levels on which the field is wanted: the first, and those that have an output. */
  public List<Level> givingField() {
    return all.stream()
        .filter(level -> level.covered().isEmpty() || level.output().isPresent())
        .toList();
  }

  /** Returns the cells of all regions. */
  public double size() {
    return all.stream().mapToDouble(level -> level.region().size()).sum();
  }

  /** Returns the cells that are transformed for one sample. */
  public double transformed() {
    return Stream.concat(
            sharing().stream(), all.stream().filter(level -> level.output().isPresent()))
        .mapToDouble(level -> level.region().size())
        .sum();
  }

  /** Returns the centres of a level's region. */
  public Grid regionGrid(Level level) {
    return lattices().grid(level.number(), level.region());
  }

  /** Returns the centres of a level's core. */
  public Grid coreGrid(Level level) {
    return lattices().grid(level.number(), level.core());
  }

  /** Returns the centres of all regions. */
  public NestedGrids grids() {
    return NestedGrids.of(lattices().corner(), all.stream().map(this::regionGrid).toList());
  }

  /** Returns the cell whose noise stands for a point's, unless the point lies beyond them all. */
  public Optional<RingCell> cellAt(double[] point) {
    for (int position = 0; position < all.size(); position++) {
      Level level = all.get(position);
      int[] index = lattices().cellAt(level.number(), point);
      if (level.region().contains(index[0], index[1], index[2])) {
        return Optional.of(new RingCell(position, index));
      }
    }
    return Optional.empty();
  }

  /** Returns where such a cell is. */
  public NoiseCell extent(RingCell cell) {
    int number = all.get(cell.position).number();
    return new NoiseCell(lattices().centre(number, cell.index), lattices().edges(number));
  }
}
