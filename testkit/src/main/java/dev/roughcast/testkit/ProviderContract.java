package dev.roughcast.testkit;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.roughcast.api.Kind;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.engine.Roughcast;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/**
 * What every provider must do, whatever its kind.
 *
 * @param <T> the interface of the component
 */
public abstract class ProviderContract<T> {
  private static final String NAME = "[a-z][a-z0-9]*(-[a-z0-9]+)*";

  private final Kind<T> kind;
  private final List<Spec> examples;
  private final Roughcast roughcast = Roughcast.load();

  /**
   * Prepares the checks.
   *
   * @param examples settings of one installed provider, which should cover its special cases
   */
  protected ProviderContract(Kind<T> kind, Spec... examples) {
    if (examples.length == 0) {
      throw new IllegalArgumentException("a contract needs at least one example");
    }
    this.kind = kind;
    this.examples = List.of(examples);
  }

  /** Returns the dimensions in which the examples are valid; by default 1, 2 and 3. */
  protected List<Integer> dimensions() {
    return List.of(1, 2, 3);
  }

  /** Returns the providers on the test's class path. */
  protected final Roughcast roughcast() {
    return roughcast;
  }

  /** One example in one dimension. */
  record Case<C>(Spec spec, int dimension, C component) {
    @Override
    public String toString() {
      return spec + " in " + dimension + "-D";
    }
  }

  final List<Case<T>> cases() {
    List<Case<T>> cases = new ArrayList<>();
    for (Spec spec : examples) {
      for (int dimension : dimensions()) {
        cases.add(new Case<>(spec, dimension, roughcast.create(kind, spec, dimension)));
      }
    }
    return cases;
  }

  private Provider<?> provider() {
    String name = examples.get(0).type();
    return roughcast.providers().stream()
        .filter(provider -> provider.kind().equals(kind) && provider.name().equals(name))
        .findAny()
        .orElseThrow(
            () ->
                new AssertionError(
                    name + " is not listed in META-INF/services/dev.roughcast.api.Provider"));
  }

  /** The declaration is all that {@code list} and {@code describe} have to go on. */
  @Test
  public void declaresItselfFully() {
    Provider<?> provider = provider();
    assertTrue(provider.name().matches(NAME), "a name is in lower case, with hyphens");
    assertTrue(
        provider.summary().matches("\\S.{0,99}"), "a summary is one line of up to 100 characters");
    Set<String> keys = new HashSet<>(Set.of("type"));
    for (Parameter<?> parameter : roughcast.parameters(provider)) {
      assertTrue(
          parameter.name().matches(NAME), parameter.name() + " is not in lower case with hyphens");
      assertTrue(
          keys.add(parameter.name()), parameter.name() + " is declared twice, or is reserved");
      assertFalse(parameter.meaning().isBlank(), parameter.name() + " has no meaning");
    }
  }

  /** Every default is a value that its own parameter accepts. */
  @Test
  public void acceptsItsOwnDefaults() {
    for (Parameter<?> parameter : provider().parameters()) {
      if (parameter.defaultValue().orElse(null) instanceof Number number) {
        assertTrue(
            parameter.range().contains(number.doubleValue()),
            parameter.name() + " is out of range");
      }
    }
    assertFalse(cases().isEmpty(), "there is no dimension to test");
  }
}
