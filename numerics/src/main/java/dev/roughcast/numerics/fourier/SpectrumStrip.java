package dev.roughcast.numerics.fourier;

/**
 * A part of a spectrum, in an order that depends on the torus alone. Treat it element by element.
 *
 * @param index which strip
 * @param re the real parts, by line
 * @param im the imaginary parts, by line
 * @param width the values in use in each line
 */
public record SpectrumStrip(int index, double[][] re, double[][] im, int width) {
  /** Returns the number of lines. */
  public int lines() {
    return re.length;
  }

  /** Work on one strip. Several run at once, on different strips. */
  @FunctionalInterface
  public interface Visitor {
    /** Reads or changes a strip; {@code worker} picks scratch space. */
    void visit(int worker, SpectrumStrip strip);
  }
}
