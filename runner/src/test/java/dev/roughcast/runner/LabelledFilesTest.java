package dev.roughcast.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.support.crs.Crs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Labels, summaries and systems that lie around the data, and must not be taken for them. */
class LabelledFilesTest {
  @TempDir Path folder;

  private Estimate summary(String text, Spec keys) throws IOException {
    Files.writeString(folder.resolve("a.csv"), text.replace('/', '\n'));
    return Roughcast.load()
        .estimate(Estimator.ANALYSIS, keys.with("file", "a.csv"), folder)
        .estimate();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        ",500,600,700,800/90,3,1,4,1/80,5,9,2,6/70,5,3,5,8@12@first row is taken for the cells' x",
        "0,1,2,3/3,1,4,1/5,9,2,6/5,3,5,8@16@first row counts up",
        "0 1 2 3 4/8 8 8 8 8@10@taken for data",
        "1,3,1,4,1/2,5,9,2,6/3,5,3,5,8@15@first column counts up",
        "500,600,700,800/3,1,4,1/5,9,2,6/5,3,5,8@16@remove it if it holds coordinates",
        "s,x,y,v/a,1,2,3/b,4,1,5/A Total,5,3,8/c,2,7,1/d,9,9,2/B Total,11,16,3/Grand"
            + " Total,16,19,11@4@A Total",
        "s,x,y,v/a,1,2,3/b,4,1,5/c,1,6,1/Mean,2,3,3/Std dev,1.7,2.6,2/Count,3,3,3@3@Std dev",
        "s,x,y,v/Pb total,1,2,3/Pb total,4,1,5/Pb total,1,6,1@3@is read as data"
      })
  void whatIsNotDataIsLeftOutOrWarnedOf(String text, int count, String warning) throws IOException {
    Estimate estimate =
        summary(
            text,
            text.startsWith("s") ? Spec.of("summary").with("value", "v") : Spec.of("summary"));
    assertThat(estimate.figures().get("count")).hasToString(String.valueOf(count));
    assertThat(estimate.warnings()).anyMatch(clause -> clause.contains(warning));
  }

  private double[] volatility(
      String text, Map<String, Object> file, Map<String, Object> grid, String crs)
      throws IOException {
    Files.writeString(folder.resolve("a.csv"), text.replace('/', '\n'));
    Spec model =
        Spec.of("moving-average")
            .with("kernel", Spec.of("gaussian").with("scale", 100))
            .with("volatility", Spec.of("raster").with("file", file));
    return Roughcast.load()
        .plan(Map.of("model", model, "grid", grid, "crs", crs), folder)
        .sampler(1)
        .draw(0)
        .layer("volatility");
  }

  @Test
  void labelsPlaceTheCellsWhicheverWayTheyRun() throws IOException {
    Map<String, Object> grid =
        Map.of("min", List.of(500, 700), "spacing", List.of(100, 100), "points", List.of(3, 3));
    assertThat(
            volatility(
                ",500,600,700/900,3,1,4/800,5,9,2/700,6,7,8",
                Map.of("path", "a.csv"),
                grid,
                "EPSG:32633"))
        .containsExactly(6, 7, 8, 5, 9, 2, 3, 1, 4);
  }

  @Test
  void aGlobeFromZeroTo360ServesWestOfGreenwich() throws IOException {
    Map<String, Object> grid =
        Map.of("min", List.of(-90, 0), "spacing", List.of(90, 45), "points", List.of(3, 1));
    String rows = "lat,lon,v/0,0,1/0,90,2/0,180,3/0,270,4/45,0,5/45,90,6/45,180,7/45,270,8";
    assertThat(volatility(rows, Map.of("path", "a.csv", "crs", "EPSG:4326"), grid, "EPSG:4326"))
        .containsExactly(4, 1, 2);
  }

  @Test
  void reprojectingNeedsASystemWhichAPrjFileGives() throws IOException {
    Spec keys = Spec.of("summary").with("to-crs", "EPSG:32633");
    String rows = "X,Y,v/15,45,1/15.1,45.2,2/15.3,45.1,4";
    assertThatThrownBy(() -> summary(rows, keys)).hasMessageContaining("give theirs with --crs");
    Files.writeString(folder.resolve("a.prj"), new Crs("EPSG:4326").wkt().orElseThrow());
    assertThat((Double) ((List<?>) summary(rows, keys).figures().get("from")).get(0))
        .isCloseTo(500_000, within(1e-3));
  }
}
