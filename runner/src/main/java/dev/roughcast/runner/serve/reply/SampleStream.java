package dev.roughcast.runner.serve.reply;

import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Points;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.engine.Simulation;
import dev.roughcast.runner.serve.data.SentData;
import dev.roughcast.runner.serve.wire.RawArray;
import dev.roughcast.support.table.Columns;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Sends samples as they are drawn. Small ones go several to a message, so that its cost is spread.
 */
public final class SampleStream {
  /**
   * A message of this many values takes far longer to draw than a client takes to read its JSON.
   */
  private static final int BATCH = 1 << 16;

  private final Simulation simulation;
  private final List<String> layers;
  private final long total;
  private final boolean single;
  private final Consumer<Map<String, Object>> send;
  private final List<Integer> shape;
  private final int size;
  private final int perMessage;
  private final Map<String, double[]> waiting = new HashMap<>();
  private long taken;

  /**
   * Prepares to send some layers of so many samples.
   *
   * @param single whether fields go as float32
   */
  public SampleStream(
      Simulation simulation,
      List<String> layers,
      long total,
      boolean single,
      Consumer<Map<String, Object>> send) {
    this.simulation = simulation;
    this.layers = layers;
    this.total = total;
    this.single = single;
    this.send = send;
    shape = PlacesReply.shape(simulation);
    // The engine refuses a sample that no array could hold, before it is added.
    size = (int) shape.stream().mapToDouble(n -> n).reduce(1, (a, b) -> a * b);
    perMessage =
        simulation.domain() instanceof Window
            ? 1
            : (int) Math.max(1, Math.min(total, BATCH / size));
  }

  /** Takes the next sample. */
  public void add(Sample sample) {
    int count = (int) (taken++ % perMessage) + 1;
    Map<String, Object> values = new LinkedHashMap<>();
    for (String layer : layers) {
      values.put(
          layer,
          layer.equals(Layers.POINTS)
              ? points(sample.points())
              : batch(layer, sample.layer(layer), count));
    }
    if (count == perMessage || taken == total) {
      send.accept(Map.of("offset", taken - count, "total", total, "layers", values));
    }
  }

  private RawArray batch(String layer, double[] values, int count) {
    double[] all = values;
    if (perMessage > 1) {
      all = waiting.computeIfAbsent(layer, name -> new double[perMessage * size]);
      System.arraycopy(values, 0, all, (count - 1) * size, size);
    }
    return new RawArray(Stream.concat(Stream.of(count), shape.stream()).toList(), all, single);
  }

  private Map<String, Object> points(Points points) {
    Map<String, Object> columns = new LinkedHashMap<>();
    List<Integer> rows = List.of(points.count());
    for (int axis = 0; axis < simulation.domain().dimension(); axis++) {
      columns.put(Columns.AXES.get(axis).name(), new RawArray(rows, points.axes()[axis], false));
    }
    List<String> marks = simulation.plan().marks();
    for (int mark = 0; mark < marks.size(); mark++) {
      columns.put(marks.get(mark), new RawArray(rows, points.marks()[mark], false));
    }
    return SentData.table(columns);
  }
}
