package dev.roughcast.formats.picture;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.format.Contents;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabelsTest {
  private record Output(String layer, Optional<String> crs, boolean geographic)
      implements Contents {
    @Override
    public Domain domain() {
      return Grid.spaced(new double[2], new double[] {1, 1}, new int[] {2, 2});
    }

    @Override
    public long samples() {
      return 1;
    }

    @Override
    public String title() {
      return "";
    }

    @Override
    public void warn(String message) {}
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          | false | x
          EPSG:4326 | true | longitude (degrees)
          EPSG:32632 | false | easting (m)
          EPSG:2263 | false | easting (US survey ft)
          EPSG:999999 | false | easting
          PROJCS["a",GEOGCS["b",UNIT["degree",0.0175]],UNIT["Meter",1]] | false | easting (m)
          PROJCS["a",GEOGCS["b",UNIT["degree",0.0175]]] | false | easting
          COMPD_CS["a",PROJCS["b",UNIT["foot",0.3048]],VERT_CS["c",UNIT["metre",1]]] | false | easting (ft)
          """)
  void anAxisHasAUnitOnlyIfTheSystemTellsIt(String crs, boolean geographic, String label) {
    assertThat(Labels.of(new Output("field", Optional.ofNullable(crs), geographic)).axis(0))
        .isEqualTo(label);
  }

  @ParameterizedTest
  @CsvSource({
    "above:500, share of the samples above 500",
    "sd, standard deviation of the samples",
    "intensity, intensity (points per m\u00b2)",
    "porosity, porosity"
  })
  void aLayerIsNamedInWords(String layer, String label) {
    assertThat(Labels.of(new Output(layer, Optional.of("EPSG:32632"), false)).values())
        .isEqualTo(label);
  }
}
