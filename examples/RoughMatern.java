import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.engine.Simulation;
import java.nio.file.Path;

/** The job of rough-matern.yaml, without the command line. */
final class RoughMatern {
  private RoughMatern() {}

  public static void main(String[] args) {
    Spec logVariance =
        Spec.of("moving-average")
            .with("kernel", Spec.of("power-exponential").with("exponent", -0.2));
    Spec model =
        Spec.of("moving-average")
            .with("kernel", Spec.of("matern").with("smoothness", 0.4))
            .with("volatility", Spec.of("log-variance").with("field", logVariance));
    Grid grid = Grid.between(new double[] {-1, -1}, new double[] {1, 1}, new int[] {201, 201});
    Simulation simulation = Roughcast.load().plan(model, grid);
    System.out.println(simulation.plan().accuracy().figures());
    simulation.newRun().seed(1).output(Path.of("from-java.npy")).start();
  }
}
