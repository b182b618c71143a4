package dev.roughcast.formats.gslib;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.formats.raster.RasterReading;
import dev.roughcast.formats.table.CellText;
import dev.roughcast.support.text.UserText;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A title, the number of columns, and then the name of each on its own line.
 *
 * @param geometry empty for points. For a grid nx, ny and nz, and perhaps then the first node and
 *     the steps
 */
public record GslibHeader(List<String> columns, List<Double> geometry) {
  private static final int AXES = 3;
  private static final Pattern BETWEEN = Pattern.compile("[\\s,]+");

  /** SGeMS ends its title with "(100x130x30)". */
  private static final Pattern SIZE_IN_TITLE =
      Pattern.compile(
          "\\((\\d{1,9}) ?x ?(\\d{1,9})(?: ?x ?(\\d{1,9}))?\\)|\\b(\\d{1,9}) ?x ?(\\d{1,9}) ?x"
              + " ?(\\d{1,9})\\b");

  /** Returns the header with which some lines start, if they do. */
  public static Optional<GslibHeader> of(List<String> head) {
    List<String> counts = head.size() > 2 ? words(head.get(1)) : List.of();
    if (counts.isEmpty() || !counts.get(0).matches("[1-9]\\d{0,3}")) {
      return Optional.empty();
    }
    int width = Integer.parseInt(counts.get(0));
    List<String> names = head.stream().skip(2).limit(width).toList();
    List<String> first =
        head.stream()
            .skip(2L + width)
            .filter(line -> !line.isEmpty())
            .findFirst()
            .map(GslibHeader::words)
            .orElse(List.of());
    if (first.isEmpty()
        || !isValue(first.get(0))
        || !names.stream().allMatch(GslibHeader::isName)) {
      return Optional.empty();
    }
    List<Double> stated = numbers(counts.subList(1, counts.size()));
    // In a table with a bad second row, the first row's cells would pass for a grid's size.
    if (first.size() != width && (first.size() == counts.size() || width == 1)) {
      return Optional.empty();
    }
    List<Double> geometry = isGrid(stated) ? stated : inTitle(head.get(0));
    boolean placed =
        names.stream().anyMatch(name -> name.matches("(?i)x|x[ _-]?(loc|coo).*|east.*"));
    return Optional.of(new GslibHeader(names, placed ? List.of() : geometry));
  }

  private static boolean isValue(String word) {
    return CellText.missing(word) || !Double.isNaN(CellText.number(word));
  }

  private static boolean isName(String line) {
    return !words(line).stream().allMatch(GslibHeader::isValue);
  }

  /** Splits a line as Fortran does, whose exponents may start with D. */
  static List<String> words(String line) {
    return BETWEEN
        .splitAsStream(line)
        .filter(word -> !word.isEmpty())
        .map(GslibHeader::withUsualExponent)
        .toList();
  }

  private static String withUsualExponent(String word) {
    String number = word.replace('D', 'e').replace('d', 'e');
    return number.equals(word) || Double.isNaN(CellText.number(number)) ? word : number;
  }

  private static List<Double> numbers(List<String> words) {
    return words.stream().map(CellText::number).takeWhile(Double::isFinite).toList();
  }

  private static boolean isGrid(List<Double> numbers) {
    return numbers.size() >= AXES
        && numbers.stream().limit(AXES).allMatch(n -> n >= 1 && n % 1 == 0);
  }

  private static List<Double> inTitle(String title) {
    Matcher size = SIZE_IN_TITLE.matcher(title);
    if (size.find()) {
      Stream<Double> counts =
          IntStream.rangeClosed(1, size.groupCount())
              .mapToObj(size::group)
              .filter(Objects::nonNull)
              .map(Double::valueOf);
      return Stream.concat(counts, Stream.of(1.0)).limit(AXES).toList();
    }
    List<Double> stated =
        numbers(
            words(title).stream().dropWhile(word -> Double.isNaN(CellText.number(word))).toList());
    return isGrid(stated) ? stated : List.of();
  }

  boolean grid() {
    return !geometry.isEmpty();
  }

  boolean placed() {
    return geometry.size() >= 3 * AXES;
  }

  double nodes() {
    return geometry.get(0) * geometry.get(1) * geometry.get(2);
  }

  /** Returns the grid, without its last axes if they have one node and the domain lacks them. */
  Grid grid(Path file, int domainAxes) {
    int axes = AXES;
    while (axes > Math.min(2, domainAxes) && geometry.get(axes - 1) == 1) {
      axes--;
    }
    return RasterReading.grid(
        file,
        IntStream.range(0, axes)
            .mapToDouble(axis -> placed() ? geometry.get(AXES + axis) : 0)
            .toArray(),
        IntStream.range(0, axes)
            .mapToDouble(axis -> placed() ? geometry.get(2 * AXES + axis) : 1)
            .toArray(),
        geometry.stream().limit(axes).mapToInt(Double::intValue).toArray());
  }

  /**
   * Returns the header of a grid as sgsim writes it, with the size, place and samples on line 2.
   */
  static String text(Grid grid, long samples) {
    StringJoiner line = new StringJoiner(" ").add("1");
    IntStream.range(0, AXES)
        .forEach(axis -> line.add(String.valueOf(axis < grid.dimension() ? grid.points(axis) : 1)));
    IntStream.range(0, AXES)
        .forEach(
            axis ->
                line.add(String.valueOf(axis < grid.dimension() ? grid.coordinate(axis, 0) : 0)));
    IntStream.range(0, AXES)
        .forEach(
            axis -> line.add(String.valueOf(axis < grid.dimension() ? grid.spacing(axis) : 1)));
    return "Roughcast grid\n" + line + " " + samples + "\nvalue\n";
  }

  /** Returns the header of a file of points. */
  static String text(List<String> columns) {
    return columns.stream()
        .map(UserText::printable)
        .collect(Collectors.joining("\n", "Roughcast points\n" + columns.size() + "\n", "\n"));
  }
}
