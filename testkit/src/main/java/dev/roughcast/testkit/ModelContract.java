package dev.roughcast.testkit;

import dev.roughcast.api.Spec;
import dev.roughcast.api.model.Model;
import java.util.List;

/** The contract of a field model. Keep the examples small: each is drawn 2,000 times. */
public abstract class ModelContract extends PlanContract<Model> {
  /** Prepares the checks. */
  protected ModelContract(Spec... examples) {
    super(Model.KIND, examples);
  }

  @Override
  final List<Spec> modelsFor(Spec example) {
    return List.of(example);
  }
}
