package dev.roughcast.formats.cf;

import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.array.Slab;
import dev.roughcast.support.text.UserText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds what each dimension of a variable runs along, and its coordinates (CF chapter 5). */
final class Dimensions {
  private final CfDataset dataset;
  private final CfVariable variable;
  private final long step;
  private final List<Dimension> dimensions = new ArrayList<>();

  /** The dimensions whose places are known, so that no auxiliary coordinates are needed. */
  private final Set<Integer> placed = new HashSet<>();

  private Dimensions(CfDataset dataset, CfVariable variable, long step) {
    this.dataset = dataset;
    this.variable = variable;
    this.step = step;
  }

  /**
   * Returns the dimensions as they are stored. The step is for coordinates that change with time.
   */
  static List<Dimension> of(CfDataset dataset, CfVariable variable, long step) throws IOException {
    if (Arrays.stream(variable.shape()).anyMatch(length -> length < 1)) {
      throw new InputException(
          dataset.file() + " has no values in " + variable.described() + "; write it again");
    }
    return new Dimensions(dataset, variable, step).find();
  }

  private List<Dimension> find() throws IOException {
    for (int position = 0; position < variable.rank(); position++) {
      dimensions.add(byOwnVariable(position));
    }
    List<CfVariable> auxiliaries = auxiliaries();
    if (!auxiliaries.isEmpty()) {
      for (Dimension dimension : dimensions) {
        if (dimension.role().horizontal()
            && dimension.coordinates().filter(own -> !own.count()).isPresent()) {
          placed.add(dimension.position());
        }
      }
    }
    for (int position = 0; position < variable.rank(); position++) {
      useLines(dimensions.get(position), auxiliaries);
    }
    for (CfVariable auxiliary : auxiliaries) {
      usePlane(auxiliary);
    }
    return dimensions;
  }

  private Dimension byOwnVariable(int position) {
    String name = variable.dimensions().get(position);
    long length = variable.shape()[position];
    Optional<CfVariable> own = dataset.find(name, variable).filter(CfVariable::labelsDimension);
    if (own.isEmpty()) {
      return new Dimension(position, name, length, AxisRole.ofName(name), Optional.empty());
    }
    AxisRole role = AxisRole.of(own.get());
    if (own.get().type().isEmpty()) { // its steps have names or dates
      return new Dimension(
          position,
          name,
          length,
          role == AxisRole.UNKNOWN ? AxisRole.SERIES : role,
          Optional.empty());
    }
    return new Dimension(position, name, length, role, Optional.of(() -> line(own.get())));
  }

  /** Returns those that the variable names, and then those that plainly are coordinates. */
  private List<CfVariable> auxiliaries() {
    return Stream.concat(
            variable.attributes().names("coordinates").stream()
                .flatMap(name -> dataset.find(name, variable).stream()),
            dataset.variables().stream()
                .filter(any -> variable.group().startsWith(any.group()))
                .filter(
                    any ->
                        AxisRole.isLongitudeOrLatitude(any)
                            || (any.rank() == 1
                                && any.name().matches("(?i)[xy]|easting|northing|times?"))))
        .filter(any -> !any.path().equals(variable.path()) && !any.labelsDimension())
        .filter(any -> any.type().isPresent() && any.rank() > 0 && any.liesAlong(variable))
        // A projected grid often has longitudes and latitudes as well, and those are not regular.
        .sorted(Comparator.comparing(AxisRole::isLongitudeOrLatitude))
        .toList();
  }

  /** Places a dimension by the auxiliary coordinates that lie along it alone. */
  private void useLines(Dimension dimension, List<CfVariable> auxiliaries) {
    if (placed.contains(dimension.position()) || dimension.role() == AxisRole.SERIES) {
      return;
    }
    List<CfVariable> lines =
        auxiliaries.stream()
            .filter(any -> any.dimensions().equals(List.of(dimension.name())))
            .toList();
    List<AxisRole> roles = lines.stream().map(AxisRole::of).toList();
    if (roles.containsAll(List.of(AxisRole.X, AxisRole.Y)) && dimension.role() != AxisRole.Z) {
      if (dimension.source().isPresent() && dataset.context().dimension() == 1) {
        return; // a distance along a track
      }
      throw new InputException(
          dataset.file()
              + " has "
              + variable.described()
              + " at a list of places along "
              + dimension.shown()
              + ", not on a grid; save it as a table, as with xarray's to_dataframe().to_csv()");
    }
    for (CfVariable line : lines) {
      AxisRole role = AxisRole.of(line);
      boolean better =
          role.horizontal()
              ? dimension.role() != AxisRole.Z
              : dimension.role() == AxisRole.UNKNOWN
                  || (role == dimension.role() && dimension.source().isEmpty());
      if (role != AxisRole.UNKNOWN && better) {
        place(dimension, role, () -> line(line));
        return;
      }
    }
    if (lines.size() == 1 && dimension.source().isEmpty() && dimension.role() == AxisRole.UNKNOWN) {
      dimensions.set(
          dimension.position(), dimension.placedBy(AxisRole.UNKNOWN, () -> line(lines.get(0))));
    }
  }

  private void place(Dimension dimension, AxisRole role, Dimension.Source source) {
    dimensions.set(dimension.position(), dimension.placedBy(role, source));
    placed.add(dimension.position());
  }

  private Coordinates line(CfVariable source) throws IOException {
    if (!source.liesAlong(variable)) {
      throw new InputException(
          dataset.file()
              + " has the coordinates "
              + source.described()
              + ", which do not fit "
              + variable.described()
              + "; write it again");
    }
    return read(source, new Slab(new long[1], new int[] {Math.toIntExact(source.shape()[0])}));
  }

  private Coordinates read(CfVariable source, Slab slab) throws IOException {
    return new Coordinates(source, new Unpacking(source).coordinates(dataset.read(source, slab)));
  }

  /** Places a dimension by coordinates that are given for every cell. */
  private void usePlane(CfVariable auxiliary) throws IOException {
    AxisRole role = AxisRole.of(auxiliary);
    List<Dimension> own =
        auxiliary.dimensions().stream()
            .map(name -> dimensions.get(variable.dimensions().indexOf(name)))
            .toList();
    List<Dimension> across =
        own.stream()
            .filter(any -> any.role() != AxisRole.SERIES && any.role() != AxisRole.Z)
            .toList();
    if (!role.horizontal()
        || across.size() < 2
        || placed.stream().anyMatch(position -> dimensions.get(position).role() == role)) {
      return;
    }
    List<Dimension> plane = across.subList(across.size() - 2, across.size());
    Slab slab =
        new Slab(
            own.stream()
                .mapToLong(any -> plane.contains(any) || step >= any.length() ? 0 : step)
                .toArray(),
            own.stream()
                .mapToInt(any -> plane.contains(any) ? Math.toIntExact(any.length()) : 1)
                .toArray());
    CoordinatePlane cells = new CoordinatePlane(read(auxiliary, slab), (int) plane.get(1).length());
    for (int axis : role == AxisRole.X ? List.of(1, 0) : List.of(0, 1)) {
      Optional<Coordinates> line = cells.along(axis);
      if (line.isPresent() && !placed.contains(plane.get(axis).position())) {
        place(plane.get(axis), role, line::get);
        return;
      }
    }
    throw new InputException(
        dataset.file()
            + " has "
            + variable.described()
            + " on a curvilinear or rotated grid: "
            + UserText.quote(auxiliary.path())
            + " changes along both "
            + plane.get(0).shown()
            + " and "
            + plane.get(1).shown()
            + "; resample it to a regular grid, as with gdalwarp -geoloc, or save its cells as a"
            + " table, as with xarray's to_dataframe().to_csv()");
  }
}
