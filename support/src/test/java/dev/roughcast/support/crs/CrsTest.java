package dev.roughcast.support.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Systems and transformations against PROJ, whose answers make_references.py has stored. */
class CrsTest {
  private static final Crs WGS_84 = new Crs("EPSG:4326");

  private static Stream<String[]> rows(String name) {
    return Epsg.text(CrsTest.class.getResourceAsStream("/crs/" + name))
        .lines()
        .map(line -> line.split("\t", -1));
  }

  static Stream<Arguments> places() {
    return rows("places.tsv")
        .map(
            row ->
                Arguments.of(
                    new Crs(row[0]),
                    Stream.of(row).skip(1).mapToDouble(Double::parseDouble).toArray()));
  }

  static Stream<Arguments> texts() {
    return rows("texts.tsv").map(row -> Arguments.of(new Crs(row[0]), new Crs(row[1])));
  }

  /**
   * A row has a longitude, a latitude, x, y and the metres by which PROJ's own datum shift may
   * differ.
   */
  @ParameterizedTest
  @MethodSource("places")
  void placesAreWhereProjPutsThem(Crs system, double[] row) {
    Transformation there = WGS_84.to(system).orElseThrow();
    double[] place = there.apply(row[0], row[1]);
    assertThat(
            Math.hypot(place[0] - row[2], place[1] - row[3]) * system.unit().orElseThrow().size())
        .isLessThan(row[4]);
    assertThat(there.inverse().apply(place[0], place[1]))
        .containsExactly(new double[] {row[0], row[1]}, within(1e-7));
  }

  @ParameterizedTest
  @MethodSource("texts")
  void textWithNoCodeIsTheSystemThatItSpellsOut(Crs coded, Crs text) {
    assertThat(text.sameAs(coded)).isTrue();
    assertThat(text.sameAs(new Crs("EPSG:32632"))).isFalse();
    assertThat(new Crs(text.firstVersionWkt().orElseThrow()).sameAs(coded)).isTrue();
    assertThat(Crs.read(coded.wkt().orElseThrow())).contains(coded.text());
  }

  @ParameterizedTest
  @CsvSource({
    "4326",
    "epsg: 4326",
    "CRS84",
    "OGC:CRS84",
    "urn:ogc:def:crs:OGC:1.3:CRS84",
    "urn:ogc:def:crs:EPSG::4326",
    "urn:ogc:def:crs:EPSG:6.6:4326",
    "http://www.opengis.net/def/crs/EPSG/0/4326",
    "http://www.opengis.net/def/crs/OGC/1.3/CRS84"
  })
  void aCodeHasManySpellings(String text) {
    assertThat(Crs.parse(text)).contains(WGS_84);
  }

  @Test
  void aTextThatBeliesItsCodeIsTakenAtItsWord() {
    Crs edited =
        new Crs(
            new Crs("EPSG:32633")
                .wkt()
                .orElseThrow()
                .replace("\"central_meridian\",15", "\"central_meridian\",9"));
    assertThat(edited.code()).isEmpty();
    assertThat(edited.sameAs(new Crs("EPSG:32632"))).isTrue();
  }

  @Test
  void whatIsNotUnderstoodIsNotGuessed() {
    String utm =
        new Crs("EPSG:32633").wkt().orElseThrow().replace(",AUTHORITY[\"EPSG\",\"32633\"]", "");
    for (String text :
        List.of(
            "EPSG:999999",
            "EPSG:5513",
            "EPSG:4978",
            "LOCAL_CS[\"Quarry\"]",
            utm.replace("Transverse_Mercator", "Bonne"),
            utm.replace("scale_factor", "tilt"),
            utm.substring(0, 200),
            "A[".repeat(100_000))) {
      assertThat(WGS_84.to(new Crs(text))).isEmpty();
    }
  }

  @Test
  void aChangeOfDatumSaysHowGoodItIs() {
    assertThat(WGS_84.to(new Crs("EPSG:32633")).orElseThrow().accuracy()).isEmpty();
    assertThat(WGS_84.to(new Crs("EPSG:27700")).orElseThrow().accuracy())
        .singleElement()
        .asString()
        .contains("OSGB36", "about 2 m");
    assertThat(WGS_84.to(new Crs("EPSG:3821")).orElseThrow().doubt())
        .get()
        .asString()
        .contains("no shift is known", "TWD67");
    assertThat(new Crs("EPSG:25832").to(new Crs("EPSG:32632")).orElseThrow().moves()).isFalse();
  }

  @Test
  void aSystemWithHeightsCountsAsItsHorizontalPart() {
    assertThat(new Crs("EPSG:7415").code()).contains(28992);
  }

  @Test
  void aPlaceThatASystemLacksIsNaN() {
    assertThat(WGS_84.to(new Crs("EPSG:32633")).orElseThrow().apply(500000, 6200000)[0]).isNaN();
    assertThat(WGS_84.to(new Crs("EPSG:3857")).orElseThrow().apply(10, 95)[0]).isNaN();
  }
}
