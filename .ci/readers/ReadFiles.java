import dev.roughcast.api.Arguments;
import dev.roughcast.api.Kind;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.data.DataFile;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.data.Table;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.support.json.Json;
import dev.roughcast.support.json.JsonReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads the files that a JSON list asks for, as a scenario would, and prints what it finds. */
final class ReadFiles {
  private static final Kind<DataFile> KIND = new Kind<>("data", DataFile.class);
  private static final Parameter<DataFile> FILE = Parameter.file("file", "the file to read");

  private ReadFiles() {}

  private static final class Opener extends Provider<DataFile> {
    Opener() {
      super(KIND, "open", "hands a file over", FILE);
    }

    @Override
    public DataFile create(Arguments arguments) {
      return arguments.get(FILE);
    }
  }

  public static void main(String[] args) throws IOException {
    Roughcast roughcast = Roughcast.load().with(new Opener());
    List<Object> answers = new ArrayList<>();
    for (Object item : (List<?>) JsonReader.read(Files.readString(Path.of(args[0])))) {
      Map<?, ?> request = (Map<?, ?>) item;
      try {
        Spec spec = Spec.of("open").with("file", request.get("file"));
        answers.add(read(roughcast.create(KIND, spec, 2), request));
      } catch (InputException refusal) {
        answers.add(Map.of("refused", refusal.getMessage()));
      } catch (RuntimeException fault) {
        answers.add(Map.of("crashed", fault.toString()));
      }
    }
    System.out.print(Json.of(answers));
  }

  private static Map<String, Object> read(DataFile file, Map<?, ?> request) {
    return switch (request.get("as").toString()) {
      case "raster" -> raster(file.raster());
      case "table" -> table(file.table(), (List<?>) request.get("columns"));
      default -> Map.of("wkt", file.wkt());
    };
  }

  private static Map<String, Object> raster(Raster raster) {
    Grid grid = raster.grid();
    List<Object> axes = new ArrayList<>();
    for (int axis = 0; axis < grid.dimension(); axis++) {
      int own = axis;
      axes.add(
          IntStream.range(0, grid.points(own)).mapToObj(i -> grid.coordinate(own, i)).toList());
    }
    return Map.of(
        "axes", axes,
        "placed", raster.placed(),
        "values", Arrays.stream(raster.values()).boxed().toList(),
        "crs", raster.crs().orElse(""),
        "warnings", raster.warnings());
  }

  private static Map<String, Object> table(Table table, List<?> wanted) {
    Map<Object, Object> columns = new LinkedHashMap<>();
    for (Object name : wanted) {
      int column = table.columns().indexOf(name);
      if (column >= 0) {
        columns.put(name, Arrays.stream(table.numbers(column)).boxed().toList());
      }
    }
    return Map.of("columns", columns, "crs", table.crs().orElse(""), "warnings", table.warnings());
  }
}
