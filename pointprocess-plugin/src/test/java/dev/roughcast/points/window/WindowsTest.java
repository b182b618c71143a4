package dev.roughcast.points.window;

import static dev.roughcast.points.PatternFixtures.poisson;
import static dev.roughcast.points.PatternFixtures.simulation;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.testkit.Statistics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WindowsTest {
  private static final String FRAME =
      "POLYGON ((0 0, 4 0, 4 2, 0 2, 0 0), (1 0.5, 3 0.5, 3 1.5, 1 1.5, 1 0.5))";

  @TempDir Path folder;

  private Map<String, Object> file(String name, String text) throws IOException {
    return Map.of("file", Files.writeString(folder.resolve(name), text));
  }

  @Test
  void aPolygonIsTheSameInEveryForm() throws IOException {
    double[][] outer = {{0, 0}, {4, 0}, {4, 2}, {0, 2}};
    double[][] hole = {{1, 0.5}, {3, 0.5}, {3, 1.5}, {1, 1.5}};
    String feature =
        "{\"type\": \"FeatureCollection\", \"features\": [{\"type\": \"Feature\", \"properties\":"
            + " {}, \"geometry\": {\"type\": \"Polygon\", \"coordinates\":"
            + " [[[0,0],[4,0],[4,2],[0,2],[0,0]], [[1,0.5],[3,0.5],[3,1.5],[1,1.5],[1,0.5]]]}}]}";
    for (Object window :
        List.of(
            Map.of("wkt", FRAME),
            Map.of("vertices", outer, "holes", new double[][][] {hole}),
            file("a.wkt", "\ufeff" + FRAME + "\r\n"),
            file("a.geojson", feature))) {
      Window frame = (Window) simulation(poisson(1), window).domain();
      assertThat(frame.volume()).isEqualTo(6);
      assertThat(
              List.of(frame.contains(0.5, 1, 0), frame.contains(2, 1, 0), frame.contains(5, 1, 0)))
          .containsExactly(true, false, false);
    }
  }

  @Test
  @Tag("study")
  void everyProcessFillsAWindowOfAnyShape() {
    for (Object window :
        List.of(
            Map.of("wkt", FRAME),
            Map.of("centre", List.of(5e6, 7e6), "radius", Math.sqrt(6 / Math.PI)))) {
      for (Spec model :
          List.of(
              poisson(5),
              poisson("5 + 0 * x"),
              Spec.of("thomas")
                  .with("parent-intensity", 1)
                  .with("mean-children", 5)
                  .with("scale", 0.4),
              Spec.of("hawkes")
                  .with("parent-intensity", 2)
                  .with("mean-children", 0.6)
                  .with("scale", 0.4),
              Spec.of("strauss").with("beta", 5).with("gamma", 1).with("radius", 0.3))) {
        Sampler sampler = simulation(model, window).sampler(1);
        Statistics.assertMean(
            30,
            IntStream.range(0, 1500).mapToDouble(i -> sampler.draw(i).points().count()).toArray(),
            model.toString());
      }
    }
  }

  @Test
  void refusesWhatIsNoWindow() throws IOException {
    Map.of(
            Map.of("vertices", new double[][] {{0, 0}, {1, 1}, {1, 0}, {0, 1}}),
            "self-intersection at (0.5, 0.5)",
            Map.of("vertices", new double[][] {{0, 0}, {1, 1}, {2, 2}}),
            "no area",
            Map.of("min", List.of(0, 1), "max", List.of(1, 1)),
            "no area",
            Map.of("wkt", "POLYGON ((0 0, 1"),
            "no polygon",
            file("b.geojson", "{\"type\": \"Poly"),
            "not valid GeoJSON",
            file("d.geojson", "{\"type\": ?}"),
            "at position 9",
            file("e.wkt", "POLYGON ((0 0, 1 0,\n1 x, 0 0))"),
            "(line 2)",
            file("c.wkt", "POINT (1 2)"),
            "holds no polygon")
        .forEach(
            (window, message) ->
                assertThatThrownBy(() -> simulation(poisson(1), window))
                    .isInstanceOf(InputException.class)
                    .hasMessageStartingWith("window")
                    .hasMessageContaining(message));
  }
}
