package dev.roughcast.schemes.movingaverage.levels;

import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.scheme.FourierTransform;
import dev.roughcast.numerics.fourier.Spectrum;
import dev.roughcast.numerics.fourier.Torus;
import dev.roughcast.schemes.movingaverage.convolution.StencilFilter;
import dev.roughcast.schemes.movingaverage.stencil.Stencil;
import dev.roughcast.support.plan.Lazy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The stencils of some levels, and their spectra, which are made on first use. Thread-safe. */
public final class LevelStencils {
  /** One stencil, on the torus of its level's region. */
  record Term(Level level, Stencil stencil, Torus torus, Lazy<Spectrum> lazy) {
    /** Returns its spectrum. The first call overwrites the filter that it is lent. */
    Spectrum spectrum(StencilFilter scratch) {
      return lazy.get(() -> scratch.spectrum(stencil, stencil.weights()));
    }
  }

  private final Levels levels;
  private final List<Torus> tori = new ArrayList<>();
  private final List<Term> shares = new ArrayList<>();
  private final List<Term> outputs = new ArrayList<>();

  /** Takes the stencils that some levels need. */
  public LevelStencils(Levels levels, KernelShares kernel, FourierTransform fourier) {
    this.levels = levels;
    List<Stencil> stencils = kernel.of(levels);
    for (int position = 0; position < levels.all().size(); position++) {
      Level level = levels.all().get(position);
      Torus torus =
          Torus.atLeast(fourier, Arrays.stream(level.region().count()).asDoubleStream().toArray());
      tori.add(torus);
      if (position < stencils.size()) {
        shares.add(new Term(level, stencils.get(position), torus, new Lazy<>()));
      }
      if (level.output().isPresent()) {
        outputs.add(new Term(level, kernel.first(level.number()), torus, new Lazy<>()));
      }
    }
  }

  /** Returns the levels. */
  public Levels levels() {
    return levels;
  }

  /** Returns the shares of the kernel, from the first level on. */
  List<Term> shares() {
    return shares;
  }

  /**
   * Returns, for each coarser level on which the field is wanted, the share that it would have as
   * the first.
   */
  List<Term> outputs() {
    return outputs;
  }

  /**
   * Returns the stencils whose levels give the field: the first level's, and then those of the
   * outputs.
   */
  public List<Stencil> givingField() {
    return Stream.concat(Stream.of(shares.get(0)), outputs.stream()).map(Term::stencil).toList();
  }

  /** Returns the transform of the level at a position. */
  public Torus torus(int position) {
    return tori.get(position);
  }

  /**
   * Returns the last position at which the field is wanted. The noise is summed cell by cell up to
   * there.
   */
  int lastOutput() {
    return outputs.isEmpty()
        ? 0
        : outputs.get(outputs.size() - 1).level.number() - levels.finest().number();
  }

  /** Returns the memory of the spectra, and of each sampler's transforms. */
  public Memory memory() {
    return new Memory(
        Stream.concat(shares.stream(), outputs.stream())
            .mapToLong(term -> term.torus.spectrumBytes() + 8L * term.stencil.weights().length)
            .sum(),
        Stream.concat(
                tori.subList(0, shares.size()).stream(), tori.subList(1, lastOutput() + 1).stream())
            .mapToLong(torus -> torus.workspaceBytes(torus.length(0)))
            .sum());
  }
}
