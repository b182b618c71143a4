package dev.roughcast.points.strauss;

import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.points.window.BoxWindow;
import dev.roughcast.points.window.DiscWindow;
import java.util.stream.IntStream;

/**
 * The density beta^points gamma^pairs in a window, where a pair is two points within the radius.
 */
record StraussDensity(
    Window window, BoxWindow box, double beta, double gamma, double radius, double[] powers) {

  StraussDensity(Window window, double beta, double gamma, double radius) {
    this(
        window,
        BoxWindow.around(window),
        beta,
        gamma,
        radius,
        IntStream.range(0, 64).mapToDouble(n -> Math.pow(gamma, n)).toArray());
  }

  /** Returns gamma to the power of a change in the pairs. Two separate powers would underflow. */
  double factor(int change) {
    return change >= 0 && change < powers.length ? powers[change] : Math.pow(gamma, change);
  }

  /** Returns the mean count without interaction. */
  double poissonCount() {
    return beta * window.volume();
  }

  /** Returns how many neighbours a free point would have, weighted by how much they repel. */
  double strength() {
    return beta
        * (1 - gamma)
        * Math.min(window.volume(), DiscWindow.volume(radius, window.dimension()));
  }

  /**
   * Returns the Poisson-saddlepoint estimate of the count (Baddeley and Nair, Electron. J. Stat. 6,
   * 2012).
   */
  double roughCount() {
    double w = Math.log1p(strength());
    for (int step = 0; step < 30 && w > 0; step++) {
      w = w / (1 + w) * (1 + Math.log(strength() / w));
    } // Lambert's W
    return poissonCount() * Math.exp(-w);
  }

  /** Draws a uniform place in the window. */
  void draw(RandomStream random, double[] place) {
    do {
      box.draw(random, place);
    } while (!window.contains(place[0], place[1], place[2]));
  }
}
