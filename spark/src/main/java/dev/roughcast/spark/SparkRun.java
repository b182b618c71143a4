package dev.roughcast.spark;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.error.InputException;
import dev.roughcast.engine.Parts;
import dev.roughcast.engine.Run;
import dev.roughcast.engine.RunResult;
import dev.roughcast.engine.Simulation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FsStatus;
import org.apache.spark.api.java.JavaSparkContext;

/** Runs a simulation on a Spark context. */
public final class SparkRun {
  /**
   * Enough to even out slow executors, and few enough that each task uses its sampler many times.
   */
  private static final int TASKS_PER_CORE = 8;

  /** A long run gets more tasks, of about this many parts, so that a failed one loses little. */
  private static final int PARTS_PER_LONG_TASK = 256;

  /** The driver keeps a result for every task, so their number is capped. */
  private static final int MOST_TASKS = 100_000;

  private SparkRun() {}

  /**
   * Simulates, and returns when every store has its name. What a failed run has written stays in
   * NAME.part.
   *
   * @param outputs the layer for each location, such as {@code hdfs:/fields/a.zarr}; every executor
   *     must reach it
   * @param resume whether to keep what an earlier run of the scenario has written
   * @throws InputException if another run is writing a location, or its disk is too small
   */
  public static RunResult run(
      JavaSparkContext spark, Simulation simulation, Map<String, String> outputs, boolean resume)
      throws IOException {
    try (Locations locations = new Locations(outputs.keySet(), spark.hadoopConfiguration())) {
      return run(spark, simulation, outputs, resume, locations);
    }
  }

  /** Does the same in locations that the caller holds. */
  static RunResult run(
      JavaSparkContext spark,
      Simulation simulation,
      Map<String, String> outputs,
      boolean resume,
      Locations locations)
      throws IOException {
    if (simulation.domain().grid().isEmpty()) {
      throw new InputException(
          "Spark runs fields on a grid; for sites or points use roughcast run");
    }
    Run run = simulation.newRun();
    List<Destination> destinations = new ArrayList<>();
    try {
      for (Map.Entry<String, String> output : outputs.entrySet()) {
        Destination destination =
            Destination.find(
                output.getValue(), output.getKey(), locations.get(output.getKey()), resume);
        destinations.add(destination);
        run.output(destination.layer(), destination.name(), destination.work());
      }
      Parts parts = (resume ? run.resume() : run).split();
      requireSpace(parts, destinations);
      RunResult result =
          parts.finish(
              spread(spark, parts.count(), Assignment.of(spark, parts, destinations, resume)));
      for (Destination destination : destinations) {
        locations.confirm();
        destination.commit();
      }
      return result;
    } catch (Exception e) { // Spark throws a checked exception that it does not declare
      for (Destination destination : destinations) {
        try {
          destination.abandon();
        } catch (IOException also) {
          e.addSuppressed(also);
        }
      }
      throw e;
    }
  }

  /** Hadoop does not name disks, so two of one file system and one capacity are taken for one. */
  private static void requireSpace(Parts parts, List<Destination> destinations) throws IOException {
    Map<List<Object>, List<String>> stores = new LinkedHashMap<>();
    Map<List<Object>, Double> room = new HashMap<>();
    for (Destination destination : destinations) {
      HadoopStore store = destination.work().store();
      FsStatus status = store.files().getStatus(store.folder());
      if (status.getCapacity() > 0) {
        List<Object> disk = List.of(store.files().getUri(), status.getCapacity());
        stores.computeIfAbsent(disk, key -> new ArrayList<>()).add(destination.name());
        room.put(
            disk,
            room.getOrDefault(disk, (double) status.getRemaining())
                + (double) store.files().getContentSummary(store.folder()).getLength());
      }
    }
    stores.forEach(
        (disk, names) -> parts.requireSpace(names, requireNonNull(room.get(disk)).longValue()));
  }

  private static List<Parts.Tally> spread(
      JavaSparkContext spark, long count, Assignment assignment) {
    int tasks =
        (int)
            Math.min(
                Math.min(count, MOST_TASKS),
                Math.max(
                    (long) TASKS_PER_CORE * spark.defaultParallelism(),
                    count / PARTS_PER_LONG_TASK));
    return spark
        .parallelize(IntStream.range(0, tasks).boxed().toList(), tasks)
        .map(task -> assignment.parts().run(count * task / tasks, count * (task + 1) / tasks))
        .collect();
  }
}
