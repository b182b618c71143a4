package dev.roughcast.formats.picture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MapProjectionTest {
  private static MapProjection of(double west, double east, double south, double north) {
    return MapProjection.onSphere(new PlotAxis("", west, east), new PlotAxis("", south, north));
  }

  /** Returns the map's area for a unit of the sphere's, about a place. */
  private static double scale(MapProjection map, double x, double y) {
    double step = 1e-5;
    double[] at = map.forward(x, y);
    double[] east = map.forward(x + step, y);
    double[] north = map.forward(x, y + step);
    return ((east[0] - at[0]) * (north[1] - at[1]) - (east[1] - at[1]) * (north[0] - at[0]))
        / step
        / step
        / Math.cos(Math.toRadians(y));
  }

  @Test
  void wideMapsKeepAreasAndAreNotMirrored() {
    Map.of(of(0, 360, -90, 90), 1, of(-180, 180, 40, 90), 1, of(0, 360, -90, -40), -1)
        .forEach(
            (map, side) -> {
              assertThat(map.curved()).isTrue();
              for (double[] place :
                  new double[][] {{10, 45 * side}, {170, 66 * side}, {95, 88 * side}}) {
                assertThat(scale(map, place[0], place[1]))
                    .isPositive()
                    .isCloseTo(scale(map, 50, 50 * side), withinPercentage(0.01));
                double[] at = map.forward(place[0] - 360, place[1]);
                assertThat(map.inverse(at[0], at[1])).containsExactly(place, within(1e-9));
              }
              assertThat(map.inverse(0.01, 0.01)[0]).isNaN();
            });
  }

  @Test
  void aRegionIsTrueToScaleAtItsMiddle() {
    assertThat(of(0, 20, 55, 65).aspect()).isCloseTo(1, within(1e-12));
  }

  @Test
  void sitesOnBothSidesOfTheDateLineLieTogether() {
    MapView view =
        MapView.ofPlaces(
            new Labels(List.of("x", "y"), "", "", true),
            new double[] {175, -175},
            new double[] {0, 5},
            true);
    assertThat(view.projection().forward(-175, 0)[0]).isBetween(0.9, 1.0);
    assertThat(view.projection().forward(175, 0)[0]).isBetween(0.0, 0.1);
  }
}
