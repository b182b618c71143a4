package dev.roughcast.support.table;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.data.DataFile;
import dev.roughcast.api.data.Table;
import dev.roughcast.api.error.InputException;
import dev.roughcast.support.text.LayerNames;
import dev.roughcast.support.text.NumberText;
import dev.roughcast.support.text.Spelling;
import dev.roughcast.support.text.UserText;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds a table's columns by the names that a user gave, whatever their case.
 *
 * @param layout what the user has said of the table's layout
 */
public record Columns(Table table, Path file, Optional<Layout> layout) {
  /** The keys that name the coordinates' columns, by axis. */
  public static final List<Parameter<String>> AXES =
      Stream.of("x", "y", "z")
          .map(
              axis ->
                  Parameter.text(
                          axis, "the column of " + axis + "; left out, the one called " + axis)
                      .optional())
          .toList();

  /**
   * The column of the heights of a vector file's points. It is not called z, so that a height alone
   * does not make a job 3-D, but it is found by whoever asks for z.
   */
  public static final String Z_GEOMETRY = "z_geometry";

  /** The column of a vector file's attribute called z, which is found in the same way. */
  public static final String Z_ATTRIBUTE = "z_attribute";

  private static final Parameter<String> VALUE =
      Parameter.text("value", "the column of the values").optional();

  /** Takes a table whose layout is not stated. */
  public Columns(Table table, Path file) {
    this(table, file, Optional.empty());
  }

  /** Reads a file's table. */
  public static Columns of(DataFile file) {
    return new Columns(file.table(), file.path(), Layout.stated(file));
  }

  /** Returns the same table, with this layout unless its file states one. */
  public Columns orLaidOut(Optional<Layout> other) {
    return new Columns(table, file, layout.or(() -> other));
  }

  /** Returns whether the table has no header, or only the numbered one that R gives a matrix. */
  public boolean bare() {
    int[] data = unlabelled();
    return IntStream.range(0, data.length)
        .allMatch(i -> table.columns().get(data[i]).matches("[VX]?" + (i + 1)));
  }

  /** Returns the positions of all columns but a first one without a name, which labels the rows. */
  public int[] unlabelled() {
    List<String> names = table.columns();
    return IntStream.range(names.size() > 1 && names.get(0).isEmpty() ? 1 : 0, names.size())
        .toArray();
  }

  /** Returns whether an axis has a column: by its name, or in bare rows by its position. */
  public boolean hasAxis(int axis) {
    int width = unlabelled().length;
    return bareRows() ? axis < Math.min(width, Math.max(2, width - 1)) : has(AXES.get(axis).name());
  }

  private boolean bareRows() {
    return layout.equals(Optional.of(Layout.ROWS)) && bare();
  }

  /** Returns whether some column has this name. */
  public boolean has(String name) {
    return table.columns().stream().anyMatch(name::equalsIgnoreCase);
  }

  /**
   * Returns a column's position.
   *
   * @param key the key that names the column, to which a problem is laid
   */
  public int find(String key, String name) {
    List<String> all = table.columns();
    List<String> standIns = Stream.of(Z_GEOMETRY, Z_ATTRIBUTE).filter(all::contains).toList();
    if (name.equalsIgnoreCase("z") && !has(name) && standIns.size() == 1) {
      return all.indexOf(standIns.get(0));
    }
    Predicate<String> matches =
        all.contains(name)
            ? name::equals
            : has(name) ? name::equalsIgnoreCase : column -> LayerNames.same(column, name);
    int[] found = IntStream.range(0, all.size()).filter(i -> matches.test(all.get(i))).toArray();
    if (found.length == 1) {
      return found[0];
    }
    List<String> shown =
        all.stream()
            .filter(column -> !column.isEmpty())
            .limit(40)
            .map(UserText::printable)
            .toList();
    String problem =
        found.length == 0
            ? Spelling.unknown("column", name, shown, "Set " + key + " to one of")
            : NumberText.count(found.length, "column")
                + " called "
                + UserText.quote(name)
                + "; rename all but one";
    throw new InputException(file + " has " + problem).under(key);
  }

  /**
   * Returns the position of an axis's column, which must not be an earlier axis's or the values'.
   */
  public int axis(Arguments keys, int axis) {
    int column = named(keys, axis);
    String key = AXES.get(axis).name();
    for (int earlier = 0; earlier < axis; earlier++) {
      if (named(keys, earlier) == column) {
        throw twoRoles(column, AXES.get(earlier).name(), key);
      }
    }
    if (keys.find(VALUE)
        .filter(this::has)
        .filter(name -> find(VALUE.name(), name) == column)
        .isPresent()) {
      throw twoRoles(column, key, VALUE.name());
    }
    return column;
  }

  /**
   * Returns the position of the values: the column that is named, the only one that is no
   * coordinate, or the one called value.
   */
  public int value(Arguments keys, int[] coordinates) {
    int[] others =
        Arrays.stream(unlabelled())
            .filter(column -> Arrays.stream(coordinates).noneMatch(axis -> axis == column))
            .toArray();
    return keys.find(VALUE).isEmpty() && others.length == 1
        ? others[0]
        : find(VALUE.name(), keys.find(VALUE).orElse(VALUE.name()));
  }

  /** Returns the exception for a column that two keys name, which is laid to the second. */
  public InputException twoRoles(int column, String first, String second) {
    return new InputException(
            "the column "
                + UserText.quote(table.columns().get(column))
                + " of "
                + file
                + " cannot be both "
                + first
                + " and "
                + second
                + "; name another column for one of them")
        .under(second);
  }

  private int named(Arguments keys, int axis) {
    Parameter<String> key = AXES.get(axis);
    if (keys.find(key).isEmpty() && bareRows() && axis < unlabelled().length) {
      return unlabelled()[axis];
    }
    return find(key.name(), keys.find(key).orElse(key.name()));
  }

  /**
   * Returns whether most of a column's filled cells begin with a letter, as names of classes do.
   */
  public boolean holdsWords(int column) {
    try {
      List<String> filled = table.text(column).stream().filter(cell -> !cell.isEmpty()).toList();
      return 2 * filled.stream().filter(cell -> Character.isLetter(cell.codePointAt(0))).count()
          > filled.size();
    } catch (InputException numbersOnly) {
      return false;
    }
  }

  /** Returns a column in which no value may be missing. */
  public double[] complete(int column) {
    double[] values = table.numbers(column);
    for (int row = 0; row < values.length; row++) {
      if (Double.isNaN(values[row])) {
        throw problem(row, column, "the value is missing; fill it in or remove the row");
      }
    }
    return values;
  }

  /**
   * Numbers the groups that a column of names or numbers puts some rows in, from 0 in the order of
   * their first rows.
   */
  public int[] groups(int column, int[] rows) {
    return numbered(groupNames(column, rows));
  }

  /** Numbers some names from 0, in the order in which they first occur. */
  public static int[] numbered(List<String> names) {
    Map<String, Integer> numbers = new HashMap<>();
    return names.stream()
        .mapToInt(own -> numbers.computeIfAbsent(own, name -> numbers.size()))
        .toArray();
  }

  /** Returns the group of each of some rows, as a column spells it. */
  public List<String> groupNames(int column, int[] rows) {
    List<String> names = table.text(column);
    for (int row : rows) {
      if (names.get(row).isEmpty()) {
        throw problem(row, column, "the row belongs to no group; fill it in or remove the row");
      }
    }
    return Arrays.stream(rows).mapToObj(names::get).toList();
  }

  /** Returns the exception for one cell. */
  public InputException problem(int row, int column, String problem) {
    return new InputException(
        table.origin(row)
            + ", column "
            + UserText.quote(table.columns().get(column))
            + ": "
            + problem);
  }
}
