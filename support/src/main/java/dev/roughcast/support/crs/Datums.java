package dev.roughcast.support.crs;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The geographic systems of the EPSG Dataset, with their datums, from the table datums.tsv. */
final class Datums {
  private static final Map<Integer, Definition> BY_CODE = new HashMap<>();
  private static final Map<String, Datum> BY_NAME = new HashMap<>();

  static {
    Map<String, Datum> byAlias = new HashMap<>();
    Epsg.text(Datums.class.getResourceAsStream("datums.tsv"))
        .lines()
        .filter(line -> !line.startsWith("#"))
        .forEach(line -> add(line.split("\t", -1), byAlias));
    byAlias.forEach(BY_NAME::putIfAbsent);
  }

  private Datums() {}

  /** The table's first lines name its columns. */
  private static void add(String[] row, Map<String, Datum> byAlias) {
    List<Integer> codes = Stream.of(row[0].split(",", -1)).map(Integer::valueOf).toList();
    Optional<Datum.Shift> shift =
        Optional.of(row[8])
            .filter(values -> !values.isEmpty())
            .map(values -> Stream.of(values.split(",", -1)).map(Double::valueOf).toList())
            .map(values -> new Datum.Shift(values, Double.parseDouble(row[9]), row[10]));
    Datum.Ellipsoid ellipsoid =
        new Datum.Ellipsoid(row[3], Double.parseDouble(row[4]), Double.parseDouble(row[5]));
    Datum datum =
        new Datum(
            Optional.of(codes.get(0)),
            row[1],
            row[2],
            ellipsoid,
            Double.parseDouble(row[6]),
            shift);
    Unit unit = Unit.angle("angle", Double.parseDouble(row[7]));
    codes.forEach(
        code ->
            BY_CODE.put(
                code, new Definition(row[1], Optional.of(code), datum, Optional.empty(), unit)));
    Stream.of(row[1], row[2]).forEach(name -> BY_NAME.putIfAbsent(Wkt.letters(name), datum));
    Stream.of(row[11].split("\\|", -1))
        .filter(name -> !name.isEmpty())
        .forEach(name -> byAlias.putIfAbsent(Wkt.letters(name), datum));
  }

  static Optional<Definition> geographic(int code) {
    return Optional.ofNullable(BY_CODE.get(code));
  }

  /** Finds a datum by any name that EPSG or ESRI has given to it or to its geographic system. */
  static Optional<Datum> named(String name) {
    return Optional.ofNullable(BY_NAME.get(Wkt.letters(name.replaceFirst(" ensemble$", ""))));
  }
}
