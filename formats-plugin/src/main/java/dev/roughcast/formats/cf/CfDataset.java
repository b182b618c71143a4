package dev.roughcast.formats.cf;

import dev.roughcast.api.Context;
import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.array.Slab;
import dev.roughcast.formats.raster.RasterReading;
import dev.roughcast.support.text.FileProblems;
import dev.roughcast.support.text.Spelling;
import dev.roughcast.support.text.UserText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The variables of a file, in all its groups. */
record CfDataset(Path file, List<CfVariable> variables, Context context) {
  /** The attributes by which a variable names others that only describe it. */
  private static final List<String> REFERENCES =
      List.of("bounds", "climatology", "coordinates", "grid_mapping");

  /** Finds a variable that another names: by its path, or in the nearest group around (CF 2.7). */
  Optional<CfVariable> find(String reference, CfVariable from) {
    if (reference.startsWith("../")) {
      return find(reference.replace("../", ""), from);
    }
    String group = reference.startsWith("/") ? "" : from.group();
    String relative = reference.replaceFirst("^\\.?/", "");
    return variables.stream()
        .filter(any -> any.path().endsWith(relative))
        .filter(
            any -> {
              String scope = any.path().substring(0, any.path().length() - relative.length());
              return group.startsWith(scope) && (scope.isEmpty() || scope.endsWith("/"));
            })
        .max(Comparator.comparingInt(any -> any.path().length()));
  }

  /** Returns the variable of this name, or else the only one that could be the raster. */
  CfVariable choose(Optional<String> name) {
    List<CfVariable> data =
        variables.stream()
            .filter(any -> any.type().isPresent() && any.rank() > 0 && !any.labelsDimension())
            .toList();
    List<CfVariable> fitting = name.map(given -> named(given, data)).orElseGet(() -> likely(data));
    if (fitting.size() == 1) {
      return fitting.get(0);
    }
    if (data.isEmpty()) {
      throw new InputException(
          file + " has no variable of numbers but its coordinates, so it holds no raster");
    }
    List<String> names =
        (fitting.isEmpty() ? data : fitting)
            .stream().map(any -> UserText.printable(any.path())).toList();
    if (name.isPresent() && fitting.isEmpty()) {
      throw new InputException(
          file + " has " + Spelling.unknown("variable", name.get(), names, "It has"));
    }
    throw new InputException(
        file
            + " has "
            + fitting.size()
            + " variables that could be the raster; pick one with "
            + FileProblems.readerKey("variable", "NAME")
            + ": "
            + String.join(", ", names));
  }

  private static List<CfVariable> named(String name, List<CfVariable> data) {
    String path = name.replaceFirst("^/", "");
    return preferring(
        data.stream().filter(any -> any.path().equals(path) || any.name().equals(name)).toList(),
        any -> any.path().equals(path));
  }

  private List<CfVariable> likely(List<CfVariable> data) {
    Set<String> helpers =
        variables.stream()
            .flatMap(
                any -> REFERENCES.stream().flatMap(key -> any.attributes().names(key).stream()))
            .map(reference -> reference.substring(reference.lastIndexOf('/') + 1))
            .collect(Collectors.toSet());
    List<CfVariable> fitting =
        data.stream()
            .filter(any -> !helpers.contains(any.name()) && any.rank() >= context.dimension())
            .toList();
    fitting =
        preferring(
            fitting,
            any -> !AxisRole.isLongitudeOrLatitude(any) && !any.name().matches(".*_(bnds|bounds)"));
    return preferring(fitting, any -> any.group().isEmpty());
  }

  private static List<CfVariable> preferring(List<CfVariable> all, Predicate<CfVariable> better) {
    return all.stream().anyMatch(better) ? all.stream().filter(better).toList() : all;
  }

  /** Refuses a slab that would not fit in memory beside a copy. */
  void requireMemory(Slab slab) {
    double size = slab.size();
    context.requireMemory(
        size > RasterReading.MOST_VALUES ? Double.POSITIVE_INFINITY : 2 * Double.BYTES * size,
        "the raster " + file);
  }

  /** Reads numbers as they are stored. */
  double[] read(CfVariable variable, Slab slab) throws IOException {
    requireMemory(slab);
    return variable.values().read(slab);
  }
}
