package dev.roughcast.runner;

import dev.roughcast.engine.Roughcast;
import dev.roughcast.engine.Simulation;
import dev.roughcast.scenario.file.ScenarioFile;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A folder with one small raster, in which scenarios are written and planned. */
abstract class RasterFolder {
  static final Roughcast ROUGHCAST = Roughcast.load();
  @TempDir Path folder;
  Cli cli;

  @BeforeEach
  void start() throws IOException {
    cli = new Cli(folder);
    // 4 x 3 pixels with centres from (5, 5), of which two are missing and one is 0.
    cli.write(
        "dist.asc",
        """
        ncols 4
        nrows 3
        xllcorner 0
        yllcorner 0
        cellsize 10
        NODATA_value -9
        9 10 11 -9
        5 6 7 8
        -9 0 3 4
        """);
  }

  Simulation plan(String scenario) throws IOException {
    cli.write("s.yaml", scenario);
    return ROUGHCAST.plan(ScenarioFile.read(folder.resolve("s.yaml")).tree(), folder);
  }

  double[] sample(String scenario) throws IOException {
    return plan(scenario).sampler(1).draw(0).field();
  }
}
