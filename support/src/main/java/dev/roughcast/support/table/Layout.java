package dev.roughcast.support.table;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.data.DataFile;
import dev.roughcast.api.error.InputException;
import dev.roughcast.support.text.FileProblems;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * What bare columns of numbers mean. A format that can hold them declares {@link #KEY}, and hands
 * its table to {@link TableRaster#of} with the user's answer.
 */
public enum Layout {
  /** Each number is the value of one cell. */
  MATRIX,
  /** Each row is a place and its value. */
  ROWS;

  /** The key by which the user says which. */
  public static final Parameter<String> KEY =
      Parameter.choice(
              "layout",
              "how to read columns without a header: as a matrix of values, or as rows of x, y and"
                  + " value",
              "matrix",
              "rows")
          .optional();

  /** Rows of x, y, z and a value have this many columns, so a wider table is a matrix. */
  private static final int WIDEST_ROWS = 4;

  /** Returns the word for this layout in a scenario. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the layout that the keys of a format or an estimator state. */
  public static Optional<Layout> stated(Arguments keys) {
    return keys.find(KEY).flatMap(Layout::named);
  }

  /** Returns the layout that is stated beside a file's path. */
  public static Optional<Layout> stated(DataFile file) {
    return file.written() instanceof Map<?, ?> keys
        ? Optional.ofNullable(keys.get(KEY.name())).flatMap(Layout::named)
        : Optional.empty();
  }

  private static Optional<Layout> named(Object word) {
    return Arrays.stream(values()).filter(layout -> layout.word().equals(word)).findAny();
  }

  /**
   * Returns whether bare columns of this shape could be either. Three are x, y and value so often
   * that they are in doubt as soon as they are taller than wide.
   */
  public static boolean inDoubt(long columns, long rows) {
    return columns == 3
        ? rows > columns
        : columns > 1 && columns <= WIDEST_ROWS && rows > 2 * columns;
  }

  /** The refusal of a file whose layout is in doubt. */
  public static final class Question extends InputException {
    private static final long serialVersionUID = 1L;

    private final boolean listsGrid;

    /**
     * Asks for the layout.
     *
     * @param listsGrid whether the first columns are the nodes of a grid, as a matrix's hardly are
     * @param more any further remedy, from its comma on
     */
    public Question(Path file, int columns, boolean listsGrid, String more) {
      super(
          file
              + " has "
              + columns
              + " columns and no header, so it may be a narrow matrix or rows of x, y and value;"
              + " say which with --layout matrix or "
              + FileProblems.readerKey(KEY.name(), ROWS.word())
              + more);
      this.listsGrid = listsGrid;
    }

    /** Returns whether the first columns are the nodes of a grid. */
    public boolean listsGrid() {
      return listsGrid;
    }
  }
}
