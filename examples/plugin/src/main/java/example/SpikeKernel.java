package example;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.kernel.IsotropicKernel;
import dev.roughcast.api.kernel.Kernel;

/**
 * A kernel is one formula. Roughcast adds {@code amplitude}, {@code variance} and {@code
 * anisotropy}. The optional methods of {@link Kernel} make it faster or better certified.
 */
public final class SpikeKernel extends Provider<Kernel> {
  private static final Parameter<Double> SCALE =
      Parameter.number("scale", "divides the distance").above(0).orElse(1);

  /** Declares the name, the summary and the parameters. */
  public SpikeKernel() {
    super(Kernel.KIND, "spike", "exp(-(r/scale)^2) / r^0.3", SCALE);
  }

  @Override
  public Kernel create(Arguments arguments) {
    double scale = arguments.get(SCALE);
    return (IsotropicKernel) r -> Math.exp(-r * r / (scale * scale)) / Math.pow(r, 0.3);
  }
}
