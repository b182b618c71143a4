package dev.roughcast.spark;

import dev.roughcast.engine.Parts;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.engine.Run;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;

/**
 * All that an executor needs to do any parts of a run.
 *
 * @param runRecord with each data file replaced by the name under which Spark ships it
 * @param stores one for each output
 */
record Assignment(
    UUID id,
    Object runRecord,
    List<Output> stores,
    boolean resume,
    SerializableConfiguration hadoop)
    implements Serializable {
  private static final Map<UUID, Parts> PLANNED = new HashMap<>();

  /** A layer, its name, and the locations of its folder and of its drafts. */
  record Output(String layer, String name, String folder, String drafts) implements Serializable {}

  private record Shipped(String name) implements Serializable {}

  static Assignment of(
      JavaSparkContext spark, Parts parts, List<Destination> destinations, boolean resume) {
    return new Assignment(
        UUID.randomUUID(),
        mapped(parts.runRecord(), value -> value instanceof Path file ? ship(spark, file) : value),
        destinations.stream()
            .map(
                own ->
                    new Output(
                        own.layer(),
                        own.name(),
                        own.work().store().folder().toString(),
                        own.work().drafts().folder().toString()))
            .toList(),
        resume,
        new SerializableConfiguration(spark.hadoopConfiguration()));
  }

  private static Shipped ship(JavaSparkContext spark, Path file) {
    spark.addFile(file.normalize().toUri().toString(), Files.isDirectory(file));
    return new Shipped(String.valueOf(file.getFileName()));
  }

  private static Object mapped(Object value, UnaryOperator<Object> leaf) {
    if (value instanceof Map<?, ?> map) {
      Map<Object, Object> copy = new LinkedHashMap<>();
      map.forEach((key, member) -> copy.put(key, mapped(member, leaf)));
      return copy;
    }
    return value instanceof List<?> list
        ? list.stream().map(member -> mapped(member, leaf)).toList()
        : leaf.apply(value);
  }

  /** Returns the run's parts, which are planned once on each executor. */
  Parts parts() throws IOException {
    synchronized (PLANNED) {
      Parts parts = PLANNED.get(id);
      if (parts == null) {
        PLANNED.clear();
        parts = plan();
        PLANNED.put(id, parts);
      }
      return parts;
    }
  }

  @SuppressWarnings("unchecked") // a record is a map by keys
  private Parts plan() throws IOException {
    Run run =
        Roughcast.load()
            .plan(
                (Map<String, ?>)
                    mapped(
                        runRecord,
                        value ->
                            value instanceof Shipped file
                                ? Path.of(SparkFiles.get(file.name))
                                : value))
            .newRun();
    for (Output store : stores) {
      run.output(
          store.layer,
          store.name,
          new Destination.Work(
              HadoopStore.at(store.folder, hadoop.value()),
              HadoopStore.at(store.drafts, hadoop.value())));
    }
    return (resume ? run.resume() : run).split();
  }
}
