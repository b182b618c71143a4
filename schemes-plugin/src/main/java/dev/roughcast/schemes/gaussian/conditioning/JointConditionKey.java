package dev.roughcast.schemes.gaussian.conditioning;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.data.DataFile;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.error.InputException;
import dev.roughcast.numerics.covariate.Drift;
import dev.roughcast.support.table.Columns;
import dev.roughcast.support.table.CoordinateColumns;
import dev.roughcast.support.text.LayerNames;
import dev.roughcast.support.text.Spelling;
import dev.roughcast.support.text.UserText;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** The {@code condition} key of several variables, which may be measured at different places. */
public record JointConditionKey(Arguments keys, List<String> names) {
  private static final Parameter<DataFile> FILE =
      Parameter.file(
              "file",
              "a table with a column for each variable, whose cell is empty where it was not"
                  + " measured")
          .optional();
  private static final Parameter<Map<String, DataFile>> FILES =
      Parameter.files(
              "files",
              "a table or a raster for each variable that has a file of its own, under its name")
          .optional();
  private static final Parameter<List<String>> MEASURED =
      Parameter.texts(
              "measured",
              "the variables that have data; left out, all. The others need a stated mean")
          .optional();
  private static final Parameter<List<String>> ERROR =
      Parameter.texts(
              "error-variance",
              "for each variable, the variance of a measurement's error, or the column that holds"
                  + " it; left out, 0")
          .optional();

  /** The key by which a model of several variables takes a condition. */
  public static final Parameter<Arguments> PARAMETER =
      Parameter.group(
              "condition",
              "measurements that the samples honour",
              FILE,
              FILES,
              Columns.AXES.get(0),
              Columns.AXES.get(1),
              Columns.AXES.get(2),
              CoordinateColumns.TIME,
              MEASURED,
              ERROR,
              ConditionKey.KRIGING,
              Drift.KEY,
              ConditionKey.TAKE_LOG,
              KrigingMethod.KEY)
          .optional();

  /** Returns the keys of each variable that has data, by its position. */
  public SortedMap<Integer, ConditionKey> byVariable() {
    Map<String, DataFile> files = keys.find(FILES).orElse(Map.of());
    List<String> measured = keys.find(MEASURED).orElse(names);
    requireKnown(MEASURED.name(), measured, names);
    requireKnown(FILES.name(), files.keySet(), measured);
    if (measured.isEmpty()) {
      throw InputException.at(MEASURED.name(), "lists no variable; list one, or remove condition");
    }
    if (keys.find(FILE).isPresent() && files.keySet().containsAll(measured)) {
      throw InputException.at(
          FILE.name(), "is not used, since every variable has one under files; remove it");
    }
    List<String> errors = keys.find(ERROR).orElse(Collections.nCopies(names.size(), "0"));
    if (errors.size() != names.size()) {
      throw InputException.at(
          ERROR.name(),
          "must have one entry for each of "
              + String.join(", ", names)
              + "; write 0 for one that has no error");
    }
    SortedMap<Integer, ConditionKey> each = new TreeMap<>();
    for (String name : measured) {
      int variable = names.indexOf(name);
      DataFile file = files.containsKey(name) ? files.get(name) : table(name);
      each.put(
          variable,
          new ConditionKey(
              keys, file, column(file, name, files.containsKey(name)), errors.get(variable)));
    }
    return each;
  }

  private static void requireKnown(String key, Collection<String> given, List<String> known) {
    for (String name : given) {
      if (!known.contains(name)) {
        throw new InputException(Spelling.unknown("variable", name, known, "Known here"))
            .under(key);
      }
    }
  }

  private DataFile table(String name) {
    DataFile file =
        keys.find(FILE)
            .orElseThrow(
                () ->
                    InputException.at(
                        FILE.name(),
                        "is missing, and "
                            + name
                            + " has no file under files; add a table with a column of that name"));
    if (ConditionKey.isRaster(file)) {
      throw InputException.at(
          FILE.name(),
          "is a raster, which holds one variable; give it under files, as in files: {"
              + name
              + ": FILE}");
    }
    return file;
  }

  /** A file of a variable's own needs no column of its name, if it has only one to choose. */
  private Optional<String> column(DataFile file, String name, boolean own) {
    if (ConditionKey.isRaster(file)) {
      return Optional.empty();
    }
    List<String> columns = Columns.of(file).table().columns();
    if (columns.stream().anyMatch(column -> LayerNames.same(column, name))) {
      return Optional.of(name);
    }
    if (own
        && (columns.size() == keys.context().dimension() + 1
            || columns.stream().anyMatch("value"::equalsIgnoreCase))) {
      return Optional.empty();
    }
    throw new InputException(
        file.path()
            + " has no column for the variable "
            + name
            + ", but only "
            + UserText.printable(String.join(", ", columns))
            + "; name the variables as the columns are named, or list those that have data under"
            + " measured");
  }

  /** Reads the measurements of each variable that has some. */
  public SortedMap<Integer, Measurements> read(Domain domain) {
    SortedMap<Integer, Measurements> each = new TreeMap<>();
    byVariable().forEach((variable, key) -> each.put(variable, key.read(domain, false)));
    return each;
  }

  /** Returns whether each measured variable's mean is estimated. */
  public boolean ordinary(boolean meanStated) {
    SortedMap<Integer, ConditionKey> each = byVariable();
    if (each.size() < names.size() && !meanStated) {
      throw InputException.at(
          MEASURED.name(),
          "leaves out a variable, whose mean no data can then tell; state the model's mean, with"
              + " one entry for each variable");
    }
    return each.values().iterator().next().ordinary(meanStated);
  }

  /** Returns how the data are to be kriged. */
  public KrigingMethod method() {
    return byVariable().values().iterator().next().method();
  }
}
