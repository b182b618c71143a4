package dev.roughcast.engine.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roughcast.api.Formula;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.engine.Fakes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class KeyReaderTest {
  private static final Parameter<Double> SCALE = Parameter.number("scale", "a length").above(0);
  private static final Parameter<Long> ORDER = Parameter.integer("order", "a count").orElse(2);
  private static final Parameter<Formula> MEAN =
      Parameter.formula("mean", "a trend", "x", "y", "z").optional();
  @TempDir Path folder;

  private KeyReader reader(int dimension) {
    Provider<Model> shape =
        Fakes.provider(
            Model.KIND,
            "shape",
            arguments -> {
              throw new AssertionError("reading makes nothing");
            },
            SCALE,
            ORDER,
            MEAN,
            Parameter.choice("edge", "a rule", "open", "closed").optional(),
            Parameter.flag("log", "a switch").optional(),
            Parameter.numbers("at", "a place").optional(),
            Parameter.array("matrix", "rows").optional(),
            Parameter.component("inner", "a field", Model.KIND).optional(),
            Parameter.components("terms", "fields", Model.KIND).optional(),
            Parameter.file("file", "data").optional(),
            Parameter.group("limits", "two ends", Parameter.number("low", "the lower")).optional());
    return new KeyReader(Fakes.catalogue(shape), dimension, folder);
  }

  private CheckedKeys read(int dimension, Object model) {
    return ((CheckedValue.Component) reader(dimension).component(Model.KIND, model, "model"))
        .keys();
  }

  private static Spec shape() {
    return Spec.of("shape").with("scale", 3);
  }

  @Test
  void convertsValuesAndFillsInDefaultsInTheParametersOrder() {
    CheckedKeys keys = read(2, Spec.of("shape").with("mean", "x + 2 * y").with("scale", 3));
    assertThat(keys.values().keySet()).containsExactly("scale", "order", "mean");
    assertThat(keys.find(SCALE)).contains(3.0);
    assertThat(keys.find(ORDER)).contains(2L);
    assertThat(keys.find(MEAN).orElseThrow().value(1, 10, 0)).isEqualTo(21);
  }

  @Test
  void nestedComponentsKnowTheirPaths() {
    CheckedKeys keys =
        read(2, shape().with("terms", List.of("counter", shape().with("inner", "counter"))));
    CheckedValue.Component second =
        (CheckedValue.Component)
            ((CheckedValue.Components) keys.values().get("terms")).items().get(1);
    assertThat(((CheckedValue.Component) second.keys().values().get("inner")).keys().path())
        .isEqualTo("model.terms.1.inner");
  }

  static Stream<Object[]> mistakes() {
    return Stream.of(
        new Object[] {"scale", -1, "model.scale must be above 0; got -1"},
        new Object[] {"scale", "1,5", "model.scale must be a number, with a point for decimals"},
        new Object[] {"order", 2.5, "model.order must be a whole number"},
        new Object[] {"scael", 1, "model.scael: no key \"scael\"; did you mean \"scale\"?"},
        new Object[] {"edge", "opne", "model.edge: no choice \"opne\"; did you mean \"open\"?"},
        new Object[] {"log", "yes", "model.log must be true or false"},
        new Object[] {"at", List.of(1, "a"), "model.at must be a list of numbers"},
        new Object[] {
          "matrix",
          List.of(List.of(1), List.of(1, 2)),
          "model.matrix must be numbers in lists of equal lengths"
        },
        new Object[] {"mean", "z", "model.mean"},
        new Object[] {"inner", Map.of("type", "conter"), "model.inner.type: no model \"conter\""},
        new Object[] {"inner", 4, "model.inner must name a model"},
        new Object[] {"inner", "shape", "model.inner.scale is missing; add it: a length"},
        new Object[] {
          "terms", List.of(), "model.terms must be a list in which each item is a model"
        },
        new Object[] {"limits", 1, "model.limits must be a map with keys among low"},
        new Object[] {"limits", Map.of(), "model.limits.low is missing"},
        new Object[] {"file", "absent.txt", "model.file names"});
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void aMistakeIsRefusedAtItsKey(String key, Object value, String message) {
    assertThatThrownBy(() -> read(2, shape().with(key, value)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void aFormulaMayUseZInThreeDimensions() {
    assertThat(read(3, shape().with("mean", "z")).find(MEAN).orElseThrow().value(0, 0, 4))
        .isEqualTo(4);
  }

  @Test
  void aKeyWithNoValueIsNotTakenForItsDefault() {
    Map<String, Object> model = new HashMap<>(Map.of("type", "shape", "scale", 1));
    model.put("order", null);
    assertThatThrownBy(() -> read(2, model)).hasMessageStartingWith("model.order has no value");
  }

  @Test
  void aFileIsFoundFromTheFolderAndKeepsItsFormatsKeys() throws IOException {
    Path data = Files.writeString(folder.resolve("a.dat"), "");
    CheckedValue.InputFile file =
        (CheckedValue.InputFile)
            read(2, shape().with("file", Map.of("path", "a.dat", "format", "txt", "skip", 2)))
                .values()
                .get("file");
    assertThat(file.file()).isEqualTo(data);
    assertThat(file.format()).contains("txt");
    assertThat(file.options()).isEqualTo(Map.of("skip", 2));
    assertThat(file.written()).isEqualTo(Map.of("path", data, "format", "txt", "skip", 2));
  }
}
