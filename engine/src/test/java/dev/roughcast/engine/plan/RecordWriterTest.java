package dev.roughcast.engine.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.IsotropicKernel;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.engine.Fakes;
import dev.roughcast.engine.Roughcast;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RecordWriterTest {
  private static final Parameter<Scheme> SCHEME =
      Parameter.component("scheme", "how", Scheme.KIND).orElse("slow");
  private static final Parameter<Model> INNER =
      Parameter.component("inner", "a field", Model.KIND).optional();

  /** The model always takes the scheme quick, with as many cells as its domain has places. */
  private final Roughcast roughcast =
      Fakes.roughcast()
          .with(
              scheme("slow"),
              scheme("quick"),
              Fakes.provider(Kernel.KIND, "flat", arguments -> (IsotropicKernel) r -> 1),
              Fakes.provider(
                  Model.KIND,
                  "choosy",
                  arguments ->
                      domain -> {
                        arguments
                            .find(INNER)
                            .ifPresent(
                                inner -> {
                                  inner.plan(Sites.of(new double[9]));
                                  inner.plan(Sites.of(new double[2]));
                                });
                        return Fakes.plan(
                            Spec.of("quick").with("cells", domain.size()),
                            Accuracy.of(true),
                            domain,
                            8);
                      },
                  SCHEME,
                  INNER,
                  Parameter.component("kernel", "a weight", Kernel.KIND).optional()));

  private static Provider<Scheme> scheme(String name) {
    return Fakes.provider(
        Scheme.KIND,
        name,
        arguments ->
            request -> {
              throw new InputException("it is never asked");
            },
        Parameter.integer("cells", "chosen").optional(),
        Parameter.integer("order", "stated").orElse(1));
  }

  private Map<?, ?> recorded(Spec model) {
    return (Map<?, ?>) roughcast.plan(model, Fakes.GRID).explain(1).get("model");
  }

  @Test
  void theChosenSchemeKeepsOnlyTheKeysThatWereStatedForIt() {
    assertThat(
            recorded(Spec.of("choosy").with("scheme", Spec.of("quick").with("order", 3)))
                .get("scheme"))
        .isEqualTo(Map.of("type", "quick", "cells", 5L, "order", 3L));
    assertThat(
            recorded(Spec.of("choosy").with("scheme", Spec.of("slow").with("order", 3)))
                .get("scheme"))
        .isEqualTo(Map.of("type", "quick", "cells", 5L, "order", 1L));
  }

  @Test
  void aNestedModelIsRecordedByItsLastPlan() {
    Map<?, ?> inner = (Map<?, ?>) recorded(Spec.of("choosy").with("inner", "choosy")).get("inner");
    assertThat(inner.get("scheme")).isEqualTo(Map.of("type", "quick", "cells", 2L, "order", 1L));
  }

  @Test
  void aKernelOfNoStatedSizeHasAmplitudeOne() {
    assertThat(recorded(Spec.of("choosy").with("kernel", "flat")).get("kernel"))
        .isEqualTo(Map.of("type", "flat", "amplitude", 1.0));
  }

  @Test
  void aComponentMadeInJavaIsMarked() {
    assertThat(recorded(Spec.of("choosy").with("kernel", (IsotropicKernel) r -> 1)).get("kernel"))
        .isEqualTo("<a kernel made in Java>");
  }
}
