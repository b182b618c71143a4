package example;

import dev.roughcast.api.Spec;
import dev.roughcast.testkit.SchemeContract;
import java.util.List;

/** The inherited tests run the scheme on each model. */
class TextbookSchemeTest extends SchemeContract {
  TextbookSchemeTest() {
    super(Spec.of("textbook"));
  }

  @Override
  protected List<Spec> models() {
    return List.of(
        Spec.of("gaussian").with("covariance", Spec.of("exponential").with("scale", 0.3)));
  }
}
