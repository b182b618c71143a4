package dev.roughcast.schemes.movingaverage.multilevel;

import dev.roughcast.api.domain.NestedGrids;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.schemes.movingaverage.convolution.LatticeNoise;
import dev.roughcast.schemes.movingaverage.convolution.PaddedGrid;
import dev.roughcast.schemes.movingaverage.convolution.PairedSampler;
import dev.roughcast.schemes.movingaverage.convolution.ResidualAdder;
import dev.roughcast.schemes.movingaverage.convolution.StencilFilter;
import dev.roughcast.schemes.movingaverage.convolution.VolatilitySpread;
import dev.roughcast.schemes.movingaverage.levels.CellBox;
import dev.roughcast.schemes.movingaverage.levels.CellValues;
import dev.roughcast.schemes.movingaverage.levels.Level;
import dev.roughcast.schemes.movingaverage.levels.LevelConvolution;
import dev.roughcast.schemes.movingaverage.levels.LevelStencils;
import dev.roughcast.schemes.movingaverage.levels.Levels;
import dev.roughcast.schemes.movingaverage.modulation.CellMeasure;
import dev.roughcast.schemes.movingaverage.stencil.Stencil;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Draws the noise of each ring, modulates it, and sums it level by level. */
final class MultilevelSampler extends PairedSampler {
  /**
   * What the samplers of one plan share. Immutable.
   *
   * @param squares the stencils of the conditional variance, if the plan has that layer
   * @param measures the noise of each level's cells
   * @param constant sigma, if it is one number; the volatility's plan is then not drawn from
   */
  record Shared(
      NodeLayout layout,
      LevelStencils stencils,
      Optional<LevelStencils> squares,
      List<CellMeasure> measures,
      VolatilityPlan volatility,
      OptionalDouble constant,
      boolean nonNegative) {
    RandomMeasure noise() {
      return measures.get(0).measure();
    }

    Memory memory() {
      int parts = StencilFilter.mayPair(noise()) ? 2 : 1;
      long cells = (long) stencils.levels().size();
      long tables = measures.get(0).uniform() ? 0 : 16 * cells;
      long sigma = constant.isPresent() ? 0 : 8 * cells;
      return stencils
          .memory()
          .plus(volatility.memory())
          .plus(new Memory(tables, sigma + 8L * parts * (long) layout.size()));
    }
  }

  private final Shared plan;
  private final Sampling sampling;
  private final Levels levels;
  private final NestedGrids regions;
  private final List<PaddedGrid> padded;
  private final Optional<Sampler> volatility;
  private final LevelConvolution convolution;
  private final LatticeNoise[][] noise;
  private final List<ResidualAdder> residuals = new ArrayList<>();

  /** The first part's sigma, which the second part's draw would overwrite. */
  private final double[] keptSigma;

  MultilevelSampler(Shared plan, Sampling sampling) {
    super(StencilFilter.mayPair(plan.noise()), (int) plan.layout.size());
    this.plan = plan;
    this.sampling = sampling;
    levels = plan.stencils.levels();
    regions = levels.grids();
    padded =
        levels.all().stream()
            .map(level -> new PaddedGrid(levels.coreGrid(level), level.half()))
            .toList();
    volatility =
        plan.constant.isPresent()
            ? Optional.empty()
            : Optional.of(plan.volatility.sampler(sampling.nested("volatility")));
    convolution = new LevelConvolution(plan.stencils, parts(), sampling.workers());
    noise = new LatticeNoise[sampling.workers().count()][padded.size()];
    for (LatticeNoise[] own : noise) {
      Arrays.setAll(own, level -> noise("noise", level));
    }
    List<Stencil> stencils = plan.stencils.givingField();
    for (Level level : levels.givingField()) {
      int number = level.number();
      residuals.add(
          new ResidualAdder(
              stencils.get(residuals.size()),
              purpose -> noise(purpose, number),
              padded.get(number).grid(),
              sampling));
    }
    keptSigma = new double[volatility.isPresent() && parts() == 2 ? (int) regions.size() : 0];
  }

  private LatticeNoise noise(String purpose, int level) {
    return LatticeNoise.byRuns(
        plan.measures.get(level),
        sampling,
        purpose + " on level " + level,
        padded.get(level).grid());
  }

  /** Returns what modulates each level's noise, for one part. */
  private List<ResidualAdder.Modulator> modulators(int part, boolean withVolatility) {
    if (!withVolatility || volatility.isEmpty()) {
      return Collections.nCopies(padded.size(), ResidualAdder.Modulator.NONE);
    }
    double[] drawn = volatility.get().draw(sample(part)).field();
    boolean overwritten = part + 1 < parts();
    if (overwritten) {
      System.arraycopy(drawn, 0, keptSigma, 0, keptSigma.length);
    }
    if (plan.noise().gaussian()) {
      VolatilitySpread.check(
          drawn, (int) regions.start(1), VolatilitySpread.largest(drawn), sampling);
    }
    return IntStream.range(0, padded.size())
        .mapToObj(
            level ->
                padded
                    .get(level)
                    .modulator(overwritten ? keptSigma : drawn, (int) regions.start(level)))
        .toList();
  }

  @Override
  protected void convolveNoise(boolean withVolatility, double[][] out) {
    convolution.prepare(plan.stencils);
    List<List<ResidualAdder.Modulator>> sigmas = new ArrayList<>();
    for (int part = 0; part < parts(); part++) {
      long sample = sample(part);
      List<ResidualAdder.Modulator> sigma = modulators(part, withVolatility);
      sigmas.add(sigma);
      convolution.load(
          part,
          (worker, level, first, row, count) -> {
            noise[worker][level].fill(sample, first[0], first[1], first[2], row, count);
            sigma.get(level).scale(row, count, first[0], first[1], first[2]);
          });
    }
    convolution.convolve(plan.stencils, !plan.noise().gaussian());
    List<Level> giving = levels.givingField();
    for (int part = 0; part < parts(); part++) {
      for (int n = 0; n < giving.size(); n++) {
        residuals
            .get(n)
            .add(
                sample(part),
                sigmas.get(part).get(giving.get(n).number()),
                convolution.giving(giving.get(n)),
                part);
      }
      gather(part, withVolatility ? plan.constant.orElse(1) : 1, out[part]);
      if (plan.nonNegative) {
        StencilFilter.cutAtZero(out[part]);
      }
    }
  }

  @Override
  protected void convolveVariance(double[][] out) {
    LevelStencils squares = plan.squares.orElseThrow();
    convolution.prepare(squares);
    for (int part = 0; part < parts(); part++) {
      List<ResidualAdder.Modulator> sigma = modulators(part, true);
      convolution.load(
          part,
          (worker, level, first, row, count) ->
              noise[worker][level].fillVariances(
                  sigma.get(level), first[0], first[1], first[2], row, count));
    }
    convolution.convolve(squares, false);
    for (int part = 0; part < parts(); part++) {
      gather(part, Math.pow(plan.constant.orElse(1), 2), out[part]);
      StencilFilter.cutAtZero(out[part]);
    }
  }

  private void gather(int part, double factor, double[] out) {
    plan.layout.gather(levels, level -> convolution.field(level, part), factor, out);
  }

  @Override
  protected void copyVolatility(double[][] out) {
    for (int part = 0; part < parts(); part++) {
      if (volatility.isEmpty()) {
        Arrays.fill(out[part], plan.constant.orElseThrow());
      } else {
        double[] sigma = volatility.get().draw(sample(part)).field();
        plan.layout.gather(levels, level -> onRegion(sigma, level), 1, out[part]);
      }
    }
  }

  private CellValues onRegion(double[] values, Level level) {
    CellBox box = level.region();
    return new CellValues(
        box,
        (j, k) -> {
          int start =
              (int) regions.start(level.number())
                  + ((k - box.first()[2]) * box.count()[1] + j - box.first()[1]) * box.count()[0];
          return Arrays.copyOfRange(values, start, start + box.count()[0]);
        });
  }
}
