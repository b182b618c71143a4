package dev.roughcast.testkit;

import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The contract of a scheme. Keep the models small: each is drawn 2,000 times. */
public abstract class SchemeContract extends PlanContract<Scheme> {
  /** Prepares the checks. */
  protected SchemeContract(Spec... examples) {
    super(Scheme.KIND, examples);
  }

  /** Returns models that the scheme can simulate, without their {@code scheme} key. */
  protected abstract List<Spec> models();

  @Override
  final List<Spec> modelsFor(Spec example) {
    return models().stream().map(model -> model.with("scheme", example)).toList();
  }

  /** A request with no form that the scheme knows is refused with a reason. */
  @Test
  public void refusesWhatItCannotSimulate() {
    for (Case<Scheme> example : cases()) {
      Request unknown = new BareRequest(domain(example.dimension()), new Tolerance(0.01, false));
      assertThrows(
          InputException.class, () -> example.component().propose(unknown), example.toString());
    }
  }

  private record BareRequest(Domain domain, Tolerance tolerance) implements Request {}
}
