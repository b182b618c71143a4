package stranger;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Provider;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;

/** A provider that is not Roughcast's own, as its package shows. */
public final class BrokenScheme extends Provider<Scheme> implements Scheme {
  public BrokenScheme() {
    super(Scheme.KIND, "broken", "throws");
  }

  @Override
  public Scheme create(Arguments arguments) {
    return this;
  }

  @Override
  public Proposal propose(Request request) {
    throw new IllegalStateException("no luck");
  }
}
