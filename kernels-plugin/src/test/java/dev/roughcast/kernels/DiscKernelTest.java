package dev.roughcast.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roughcast.api.Spec;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.testkit.KernelContract;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DiscKernelTest extends KernelContract {
  DiscKernelTest() {
    super(Spec.of("disc").with("radius", 0.8));
  }

  @Test
  void holdsTheChaptersNodesAtAnySpacing() {
    Kernel disc = new DiscKernel(0.6, 2);
    assertThat(
            IntStream.range(0, 225)
                .filter(
                    n -> {
                      int j = n / 15;
                      return disc.value(new double[] {(n % 15 - 7) * 0.1, (j - 7) * 0.1}) == 1;
                    })
                .count())
        .isEqualTo(113);
  }
}
