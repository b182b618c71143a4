package dev.roughcast.formats.picture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.testkit.FormatContract;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class PngFormatTest extends FormatContract {
  PngFormatTest() {
    super(Spec.of("png"));
  }

  @Test
  void drawsXToTheRightAndYUp() throws IOException {
    Grid grid = Grid.spaced(new double[2], new double[] {1, 1}, new int[] {2, 2});
    BufferedImage image =
        ImageIO.read(
            new ByteArrayInputStream(write(new PngFormat(), grid, new double[] {0, 1, 2, 3})));
    assertThat(
            IntStream.of(
                    image.getRGB(200, 500),
                    image.getRGB(500, 500),
                    image.getRGB(200, 200),
                    image.getRGB(500, 200))
                .map(c -> c & 0xffffff))
        .containsExactly(
            Palette.rgb(0), Palette.rgb(1 / 3.0), Palette.rgb(2 / 3.0), Palette.rgb(1));
  }

  @Test
  void lightnessRisesEvenly() {
    double step = (lightness(Palette.rgb(1)) - lightness(Palette.rgb(0))) / 16;
    for (int i = 0; i < 16; i++) {
      assertThat(lightness(Palette.rgb((i + 1) / 16.0)) - lightness(Palette.rgb(i / 16.0)))
          .isCloseTo(step, withinPercentage(25));
    }
  }

  /** CIE L*, but for its constants. */
  private static double lightness(int rgb) {
    double[] weights = {0.0722, 0.7152, 0.2126};
    return Math.cbrt(
        IntStream.range(0, 3)
            .mapToDouble(
                c -> weights[c] * Math.pow(((rgb >> (8 * c) & 255) / 255.0 + 0.055) / 1.055, 2.4))
            .sum());
  }

  @Test
  void heavyTailsLeaveTheBulkVisible() {
    double[] cauchy =
        new SplittableRandom(1).doubles(40_000).map(u -> Math.tan(Math.PI * (u - 0.5))).toArray();
    ColourScale scale = new ColourScale("", cauchy);
    assertThat(scale.fraction(1) - scale.fraction(-1)).isGreaterThan(0.14);
    assertThat(scale.ticks(600))
        .isSorted()
        .allMatch(tick -> scale.fraction(tick) >= 0 && scale.fraction(tick) <= 1);
  }

  @Test
  void ticksAreRound() {
    assertThat(new PlotAxis("x", -0.005, 0.305).ticks(300, 70)).containsExactly(0.0, 0.1, 0.2, 0.3);
  }

  @Test
  void sharesOfTheSamplesAreDrawnEvenlyFromZeroToOne() {
    double[] rare =
        IntStream.range(0, 1000).mapToDouble(i -> 0.8 * Math.pow(i / 1000.0, 20)).toArray();
    assertThat(ColourScale.of("", "above:2", rare).fraction(0.25)).isEqualTo(0.25);
    assertThat(ColourScale.of("", "field", rare).fraction(0.25)).isGreaterThan(0.5);
  }

  @Test
  void aCentredScaleHasZeroInTheMiddle() {
    assertThat(ColourScale.centred("", new double[] {-1, 0.5, Double.NaN, 4}).fraction(0))
        .isEqualTo(0.5);
  }
}
