package dev.roughcast.engine.bind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.data.DataFile;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.engine.Fakes;
import dev.roughcast.engine.read.KeyReader;
import dev.roughcast.engine.read.MemoryLimit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BinderTest {
  private static final Parameter<Model> INNER = Parameter.component("inner", "a field", Model.KIND);
  private static final Parameter<DataFile> FILE = Parameter.file("file", "data");
  private final List<Arguments> given = new ArrayList<>();
  @TempDir Path folder;

  private Binder binder(Provider<?>... providers) {
    return Binder.standalone(
        new KeyReader(Fakes.catalogue(providers), 2, folder),
        new InputFiles(),
        MemoryLimit.ofHeap("grid"));
  }

  private Provider<Model> recording(String name, Parameter<?>... parameters) {
    return Fakes.provider(
        Model.KIND,
        name,
        arguments -> {
          given.add(arguments);
          return domain -> Fakes.plan(Spec.of(name), Accuracy.of(true), domain, 8);
        },
        parameters);
  }

  @Test
  void aProviderGetsItsInnerComponentsMade() {
    Binder binder = binder(recording("outer", INNER), recording("plain"));
    binder.create(Model.KIND, Spec.of("outer").with("inner", "plain"), "model");
    assertThat(given).hasSize(2);
    assertThat(given.get(1).get(INNER).plan(Fakes.GRID).scheme().type()).isEqualTo("plain");
    assertThat(binder.environment().used())
        .extracting(Provider::name)
        .containsExactlyInAnyOrder("outer", "plain");
  }

  @Test
  void aProvidersRefusalIsPlacedOnceHoweverDeepItLies() {
    Provider<Model> fussy =
        Fakes.provider(
            Model.KIND,
            "fussy",
            arguments -> {
              throw InputException.at("scale", "is wrong");
            });
    Spec model = Spec.of("outer").with("inner", Spec.of("outer").with("inner", "fussy"));
    assertThatThrownBy(
            () -> binder(recording("outer", INNER), fussy).create(Model.KIND, model, "model"))
        .hasMessage("model.inner.inner.scale is wrong");
  }

  @Test
  void whatAComponentAsksForIsCheckedUnderItsOwnPathAndInAnyDimension() {
    binder(recording("plain")).create(Model.KIND, "plain", "model");
    Context context = given.get(0).context();
    assertThatThrownBy(
            () -> context.create("field", Model.KIND, Spec.of("counter").with("error", -1)))
        .hasMessageStartingWith("model.field.error must be at least 0");
    context.in(3).create("field", Model.KIND, Spec.of("plain"));
    assertThat(context.dimension()).isEqualTo(2);
    assertThat(given.get(1).context().dimension()).isEqualTo(3);
  }

  @Test
  void listingTheFormatsUsesNoneAndLeavesOutWhatNeedsArguments() {
    Binder binder = binder(recording("outer", INNER));
    assertThat(binder.installed(Format.KIND)).containsOnlyKeys("txt");
    assertThat(binder.environment().used()).isEmpty();
    assertThat(binder.installed(Model.KIND)).containsOnlyKeys("counter");
  }

  @Test
  void aFileNeedsAFormatAndIsRememberedAsAnInput() throws IOException {
    Path data = Files.writeString(folder.resolve("a.dat"), "");
    Binder binder = binder(recording("reading", FILE));
    assertThatThrownBy(
            () -> binder.create(Model.KIND, Spec.of("reading").with("file", "a.dat"), "model"))
        .hasMessageStartingWith("model.file: no format reads \"a.dat\"");
    binder.create(
        Model.KIND,
        Spec.of("reading").with("file", Map.of("path", "a.dat", "format", "txt")),
        "model");
    assertThat(given.get(0).get(FILE).path()).isEqualTo(data);
    assertThat(binder.environment().inputs().paths()).containsExactly(data);
  }
}
