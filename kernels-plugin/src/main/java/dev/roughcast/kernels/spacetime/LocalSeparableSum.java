package dev.roughcast.kernels.spacetime;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.LocalCovariance;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import java.util.List;
import java.util.stream.IntStream;

/** A sum of separable terms in which some part is not stationary. */
record LocalSeparableSum(List<Separable> separableTerms, int space) implements LocalCovariance {
  @Override
  public Pairs among(Sites sites, Metric anisotropy) {
    Places places = Places.of(sites);
    double[][] where = IntStream.range(0, space).mapToObj(places::axis).toArray(double[][]::new);
    double[][] when = {space < 3 ? places.axis(space) : new double[places.size()]};
    Part[] inSpace =
        separableTerms.stream().map(term -> Part.of(term.space(), where)).toArray(Part[]::new);
    Part[] inTime =
        separableTerms.stream().map(term -> Part.of(term.time(), when)).toArray(Part[]::new);
    return new Pairs() {
      @Override
      public double at(int a, int b) {
        double sum = 0;
        for (int i = 0; i < inSpace.length; i++) {
          double spaceJump = inSpace[i].jump(a, b);
          double inTimeAlone = inTime[i].continuous.at(a, b);
          sum +=
              inSpace[i].continuous.at(a, b) * (inTimeAlone + inTime[i].jump(a, b))
                  + spaceJump * inTimeAlone;
        }
        return sum;
      }

      @Override
      public double nugget(int place) {
        double sum = 0;
        for (int i = 0; i < inSpace.length; i++) {
          sum += inSpace[i].nuggets[place] * inTime[i].nuggets[place];
        }
        return sum;
      }
    };
  }

  @Override
  public boolean timed() {
    return true;
  }

  /** One part among the places, of which it sees its own axes alone. */
  private record Part(SymmetricMatrix continuous, double[] nuggets, Places places) {
    static Part of(Covariance covariance, double[][] axes) {
      Places places = Places.of(Sites.of(axes));
      PairEvaluator pairs = new PairEvaluator(covariance, axes.length);
      return new Part(pairs.continuousAmong(places), pairs.nuggets(places), places);
    }

    /** Returns the part's nugget if two places are the same on its axes. */
    double jump(int a, int b) {
      boolean same =
          places.x()[a] == places.x()[b]
              && places.y()[a] == places.y()[b]
              && places.z()[a] == places.z()[b];
      return same ? nuggets[a] : 0;
    }
  }
}
