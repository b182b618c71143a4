package dev.roughcast.support.crs;

import java.util.Optional;
import java.util.stream.Stream;

/**
 * The kinds of projection that can be applied, each of which has been checked against PROJ. The
 * library's polyconic is left out, since it is kilometres off.
 */
enum Method {
  TRANSVERSE_MERCATOR("tmerc", "Transverse_Mercator", "transversemercator|gausskruger"),
  SOUTH_ORIENTATED(
      "tmerc", "Transverse_Mercator_South_Orientated", "transversemercatorsouthorientated"),
  LAMBERT_CONIC(
      "lcc", "Lambert_Conformal_Conic", "lambert(conformalconic|conicconformal)([12]sp)?"),
  ALBERS("aea", "Albers_Conic_Equal_Area", "albers(conic)?(equalarea)?"),
  LAMBERT_AZIMUTHAL("laea", "Lambert_Azimuthal_Equal_Area", "lambertazimuthalequalarea"),
  MERCATOR("merc", "Mercator", "mercator([12]sp|variant[ab])?"),
  WEB_MERCATOR(
      "merc", "Mercator_1SP", "popularvisualisationpseudomercator|mercatorauxiliarysphere"),
  POLAR_STEREOGRAPHIC(
      "stere",
      "Polar_Stereographic",
      "polarstereographic(variant[ab])?|stereographic(north|south)pole"),
  OBLIQUE_STEREOGRAPHIC("sterea", "Oblique_Stereographic", "(oblique|double)stereographic"),
  HOTINE_FROM_CENTRE(
      "omerc",
      "Hotine_Oblique_Mercator_Azimuth_Center",
      "hotineobliquemercator(azimuthcenter|variantb)|rectifiedskeworthomorphiccenter"),
  HOTINE(
      "omerc",
      "Hotine_Oblique_Mercator",
      "hotineobliquemercator(azimuthnaturalorigin|varianta)?|rectifiedskeworthomorphicnaturalorigin"),
  CASSINI("cass", "Cassini_Soldner", "cassini(soldner)?"),

  KROVAK("krovak", "Krovak", "krovak(northorientated)?"),
  NEW_ZEALAND("nzmg", "New_Zealand_Map_Grid", "newzealandmapgrid"),
  CYLINDRICAL_EQUAL_AREA("cea", "Cylindrical_Equal_Area", "(lambert)?cylindricalequalarea"),
  SINUSOIDAL("sinu", "Sinusoidal", "sinusoidal");

  final String projName;
  final String wktName;
  private final String spellings;

  Method(String projName, String wktName, String spellings) {
    this.projName = projName;
    this.wktName = wktName;
    this.spellings = spellings;
  }

  /** Finds a method by its name in the text of OGC, ESRI or EPSG. */
  static Optional<Method> named(String name) {
    return Stream.of(values()).filter(any -> Wkt.letters(name).matches(any.spellings)).findFirst();
  }
}
