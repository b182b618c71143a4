package dev.roughcast.schemes.gaussian.markov;

import dev.roughcast.api.Context;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.schemes.gaussian.GaussianReport;
import dev.roughcast.schemes.gaussian.precision.Precision;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.decomposition.chol.CholeskyUpLooking_DSCC;
import org.ejml.sparse.csc.misc.ColumnCounts_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;

/**
 * Algorithm 2.2 of Kroese and Botev: with the precision L L', solve L' x = z. That is a back
 * substitution, and not the forward one that they print.
 */
public record FactoredPrecision(Precision precision, Domain domain, Context context)
    implements Proposal {
  /** What rounding leaves in a squared pivot, for each place, as a share of the diagonal entry. */
  private static final double PIVOT_ROUNDING = 1e-15;

  /** The factor is held in one array, and an array's index is an int. */
  private static final double MOST_ENTRIES = 2e9;

  @Override
  public boolean aimsAtExact() {
    return true;
  }

  @Override
  public double cost() {
    return 200 * (double) domain.size();
  }

  @Override
  public double error() {
    return 0;
  }

  @Override
  public Plan plan() {
    int size = (int) domain.size();
    context.requireMemory(400.0 * size, "a sparse precision");
    int[] order = NestedDissection.order(domain, matrix(IntStream.range(0, size).toArray()));
    int[] position = new int[size];
    for (int i = 0; i < size; i++) {
      position[order[i]] = i;
    }
    DMatrixSparseCSC lower = factor(matrix(position));

    int middle = size / 2;
    double[] unit = new double[size];
    unit[position[middle]] = 1;
    TriangularSolver_DSCC.solveL(lower, unit);
    Accuracy accuracy =
        GaussianReport.exactAt(
                domain, middle, Arrays.stream(unit).map(x -> x * x).sum(), ErrorFigure.NONE)
            .with("factorEntries", lower.nz_length);
    return new BasicPlan(
        Spec.of("cholesky"),
        accuracy,
        new Memory(12L * lower.nz_length + 8L * size, 16L * size),
        sampling -> {
          RandomStream random = sampling.stream("factor");
          double[] solved = new double[size];
          double[] values = new double[size];
          return index -> {
            random.seek(index, 0, 0, 0);
            random.gaussians(solved, size);
            TriangularSolver_DSCC.solveTranL(lower, solved);
            Arrays.setAll(values, place -> solved[position[place]]);
            return layer -> values;
          };
        });
  }

  private DMatrixSparseCSC matrix(int[] position) {
    int[] count = new int[1];
    precision.forEach((row, column, value) -> count[0]++);
    DMatrixSparseTriplet entries =
        new DMatrixSparseTriplet(position.length, position.length, count[0]);
    precision.forEach(
        (row, column, value) -> entries.addItem(position[row], position[column], value));
    DMatrixSparseCSC matrix = DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
    CommonOps_DSCC.duplicatesAdd(matrix, null);
    return matrix;
  }

  private DMatrixSparseCSC factor(DMatrixSparseCSC matrix) {
    int size = matrix.numCols;
    int[] parents = new int[size];
    int[] postorder = new int[size];
    int[] counts = new int[size];
    TriangularSolver_DSCC.eliminationTree(matrix, false, parents, null);
    TriangularSolver_DSCC.postorder(parents, size, postorder, null);
    new ColumnCounts_DSCC(false).process(matrix, parents, postorder, counts);
    long entries = Arrays.stream(counts).asLongStream().sum();
    context.requireMemory(
        entries > MOST_ENTRIES ? Double.POSITIVE_INFINITY : 12.0 * (double) entries,
        "a sparse factor of " + entries + " entries");
    CholeskyUpLooking_DSCC cholesky = new CholeskyUpLooking_DSCC();
    boolean definite = cholesky.decompose(matrix);
    DMatrixSparseCSC lower = cholesky.getL();
    // A singular matrix can get through with a last pivot that is only rounding.
    if (!definite
        || !IntStream.range(0, size)
            .allMatch(
                j ->
                    Math.pow(lower.nz_values[lower.col_idx[j]], 2)
                        > PIVOT_ROUNDING * size * matrix.get(j, j))) {
      throw new InputException("the precision is not positive definite; raise its diagonal");
    }
    return lower;
  }
}
