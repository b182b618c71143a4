package dev.roughcast.engine;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Kind;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.format.SampleWriter;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.engine.discovery.Catalogue;
import dev.roughcast.engine.discovery.PluginCode;
import dev.roughcast.support.plan.BasicPlan;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Providers that stand in for plugins, which the engine knows nothing of. */
public final class Fakes {
  public static final Grid GRID = Grid.between(new double[] {0}, new double[] {1}, new int[] {5});

  private Fakes() {}

  public static Roughcast roughcast() {
    return Roughcast.load().with(new Counter(), new Text());
  }

  public static Catalogue catalogue(Provider<?>... more) {
    List<Provider<?>> all = new ArrayList<>(List.of(new Counter(), new Text()));
    all.addAll(List.of(more));
    return new Catalogue(all, new PluginCode());
  }

  public static <T> Provider<T> provider(
      Kind<T> kind, String name, Function<Arguments, T> make, Parameter<?>... parameters) {
    return new Provider<>(kind, name, "a fake", parameters) {
      @Override
      public T create(Arguments arguments) {
        return make.apply(arguments);
      }
    };
  }

  /**
   * A plan whose sample k is k everywhere, and whose sampler holds so many bytes for each place.
   */
  public static BasicPlan plan(Spec scheme, Accuracy accuracy, Domain domain, long bytesPerPlace) {
    return new BasicPlan(
        scheme,
        accuracy,
        new Memory(0, bytesPerPlace * domain.size()),
        new Counting(accuracy, (int) domain.size(), -1)::sampler);
  }

  /** A model whose sample k is k everywhere, with a chosen error, that can fail at a sample. */
  static final class Counter extends Provider<Model> {
    static final Parameter<Double> ERROR =
        Parameter.number("error", "reported").atLeast(0).orElse(0);
    static final Parameter<Double> TOLERANCE =
        Parameter.number("tolerance", "stated").above(0).optional();
    static final Parameter<Long> FAIL_AT = Parameter.integer("fail-at", "a sample").orElse(-1);

    Counter() {
      super(Model.KIND, "counter", "counts", ERROR, TOLERANCE, FAIL_AT);
    }

    @Override
    public Model create(Arguments arguments) {
      Optional<Double> stated = arguments.find(TOLERANCE);
      Accuracy accuracy =
          Accuracy.of(false)
              .bounded(
                  "gap",
                  arguments.get(ERROR),
                  new Tolerance(stated.orElse(0.01), stated.isPresent()),
                  "try harder");
      return domain -> new Counting(accuracy, (int) domain.size(), arguments.get(FAIL_AT));
    }
  }

  private record Counting(Accuracy accuracy, int size, long failAt) implements Plan {
    @Override
    public Spec scheme() {
      return Spec.of("counting");
    }

    @Override
    public Memory memory() {
      return new Memory(100, 8L * size);
    }

    @Override
    public Sampler sampler(Sampling sampling) {
      double[] values = new double[size];
      return index -> {
        if (index == failAt) {
          throw new IllegalStateException("a fault in a plugin");
        }
        Arrays.fill(values, (double) index);
        return layer -> values;
      };
    }
  }

  /** A line per sample; the disk is full at sample 500. */
  static final class Text extends Provider<Format> implements Format {
    Text() {
      super(Format.KIND, "txt", "text");
    }

    @Override
    public Format create(Arguments arguments) {
      return this;
    }

    @Override
    public List<String> extensions() {
      return List.of("txt");
    }

    @Override
    public SampleWriter open(Path file, Contents contents) throws IOException {
      Writer out = Files.newBufferedWriter(file);
      return new SampleWriter() {
        @Override
        public void write(long index, Sample sample) throws IOException {
          if (index == 500) {
            throw new IOException("No space left on device");
          }
          out.write((int) sample.field()[0] + "\n");
        }

        @Override
        public void finish() throws IOException {
          out.flush();
        }

        @Override
        public void close() throws IOException {
          out.close();
        }
      };
    }
  }
}
