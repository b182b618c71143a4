package dev.roughcast.support.crs;

import dev.roughcast.support.text.UserText;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The unit of a system's x and y.
 *
 * @param size in metres, or for an angle in degrees
 */
public record Unit(String name, double size) {
  static final Unit METRE = new Unit("metre", 1);
  static final Unit FOOT = new Unit("foot", 0.3048);
  static final Unit SURVEY_FOOT = new Unit("US survey foot", 1200.0 / 3937);
  static final Unit DEGREE = new Unit("degree", 1);
  private static final Unit KILOMETRE = new Unit("kilometre", 1000);
  private static final Unit GRAD = new Unit("grad", 0.9);

  /** The two feet differ by two parts in a million, and other old feet by less. */
  private static final double SAME_SHARE = 1e-9;

  /** Returns a unit of length, under its usual name if it has one. */
  static Unit length(String name, double metres) {
    return usual(new Unit(name, metres), METRE, KILOMETRE, FOOT, SURVEY_FOOT);
  }

  /** Texts round the radians in a degree, some of them coarsely, so its name decides. */
  static Unit angle(String name, double degrees) {
    return name.equalsIgnoreCase(DEGREE.name)
        ? DEGREE
        : usual(new Unit(name, degrees), DEGREE, GRAD);
  }

  private static Unit usual(Unit given, Unit... usual) {
    return Stream.of(usual)
        .filter(unit -> Math.abs(given.size / unit.size - 1) < SAME_SHARE)
        .findFirst()
        .orElse(given);
  }

  /** Returns a short form for an axis's label, such as "m". */
  public String symbol() {
    return Map.of(METRE, "m", KILOMETRE, "km", FOOT, "ft", SURVEY_FOOT, "US survey ft")
        .getOrDefault(this, plural());
  }

  /** Returns the name as it follows "in", such as "metres". */
  public String plural() {
    if (List.of(METRE, KILOMETRE, DEGREE, GRAD).contains(this)) {
      return name + "s";
    }
    return List.of(FOOT, SURVEY_FOOT).contains(this)
        ? name.replace("foot", "feet")
        : UserText.printable(name);
  }

  /** Returns a length as UDUNITS, and so CF, spells it. */
  public String udunits() {
    return Map.of(METRE, "m", KILOMETRE, "km", FOOT, "ft", SURVEY_FOOT, "US_survey_foot")
        .getOrDefault(this, size + " m");
  }
}
