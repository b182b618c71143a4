package dev.roughcast.formats.cf;

import dev.roughcast.formats.binary.NumberType;
import dev.roughcast.support.text.NumberText;
import dev.roughcast.support.text.UserText;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Turns stored numbers into what they mean: missing ones into NaN, and the rest scaled (CF 2.5.1,
 * 8.1).
 */
final class Unpacking {
  private static final List<String> RANGES = List.of("valid_range", "valid_min", "valid_max");
  private static final List<String> OTHERS =
      List.of("_FillValue", "missing_value", "scale_factor", "add_offset");

  private final CfVariable variable;
  private final Attributes attributes;
  private final NumberType type;
  private final double scale;
  private final double offset;
  private final boolean signed;

  /** How many values a whole number of this width has. */
  private final double span;

  Unpacking(CfVariable variable) {
    this.variable = variable;
    attributes = variable.attributes();
    type = variable.type().orElseThrow();
    scale = attributes.number("scale_factor", 1);
    offset = attributes.number("add_offset", 0);
    span = Math.scalb(1.0, Byte.SIZE * type.width());
    signed = meantAsSigned(attributes, type);
  }

  /**
   * The classic format has no unsigned types; a byte's valid range is the older way to ask for one.
   */
  private static boolean meantAsSigned(Attributes attributes, NumberType type) {
    if (attributes.has("_Unsigned")) {
      return !attributes.text("_Unsigned").equalsIgnoreCase("true");
    }
    return type.signed()
        && !(type == NumberType.INT8
            && Arrays.equals(attributes.numbers("valid_range"), new double[] {0, 255}));
  }

  /** Unpacks coordinates in place. None is missing, whatever the attributes say of 0 or of 359. */
  double[] coordinates(double[] stored) {
    Arrays.setAll(stored, i -> unpacked(asMeant(stored[i])));
    return stored;
  }

  /** Unpacks data in place. */
  double[] data(double[] stored, Remarks remarks) {
    warnOfUnreadable(remarks);
    Arrays.setAll(stored, i -> asMeant(stored[i]));
    for (double mark : marks()) {
      Arrays.setAll(stored, i -> stored[i] == mark ? Double.NaN : stored[i]);
    }
    DoublePredicate invalid = invalid(stored, remarks);
    Arrays.setAll(stored, i -> invalid.test(stored[i]) ? Double.NaN : stored[i]);
    warnOfDoubtfulFill(stored, remarks);
    Arrays.setAll(stored, i -> unpacked(stored[i]));
    return stored;
  }

  private double unpacked(double value) {
    return value * scale + offset;
  }

  /**
   * Gives a number, or an attribute that is compared with it, the variable's precision and sign.
   */
  private double asMeant(double value) {
    if (type.floating()) {
      return type == NumberType.FLOAT32 ? (float) value : value;
    }
    if (signed == type.signed()) {
      return value;
    }
    if (signed) {
      return value >= span / 2 ? value - span : value;
    }
    return value < 0 ? value + span : value;
  }

  /** Doubles may have been floats once, and then hold a mark such as 1e20 as a float rounds it. */
  private double[] marks() {
    boolean implied = !attributes.has("_FillValue") && variable.fill().missing();
    double[] fill =
        implied ? new double[] {variable.fill().value()} : attributes.numbers("_FillValue");
    // nodatavals is no part of CF, but xarray's old reader of GeoTIFF left it in many files.
    return Stream.of(fill, attributes.numbers("missing_value"), attributes.numbers("nodatavals"))
        .flatMapToDouble(Arrays::stream)
        .filter(mark -> !Double.isNaN(mark))
        .flatMap(
            mark ->
                type == NumberType.FLOAT64
                    ? DoubleStream.of(mark, (float) mark)
                    : DoubleStream.of(asMeant(mark)))
        .distinct()
        .toArray();
  }

  /**
   * CF has the valid range in the stored type. Where packed whole numbers have one with a floating
   * point, it is taken to be of the unpacked values, to within half a step.
   */
  private DoublePredicate invalid(double[] stored, Remarks remarks) {
    double[] range = attributes.numbers("valid_range");
    double min =
        range.length == 2 ? range[0] : attributes.number("valid_min", Double.NEGATIVE_INFINITY);
    double max =
        range.length == 2 ? range[1] : attributes.number("valid_max", Double.POSITIVE_INFINITY);
    double low = asMeant(min);
    double high = asMeant(max);
    DoublePredicate asStored = value -> value < low || value > high;
    if (type.floating()
        || (scale == 1 && offset == 0)
        || RANGES.stream().noneMatch(attributes::floating)) {
      return asStored;
    }
    double slack = Math.abs(scale) / 2;
    DoublePredicate asUnpacked =
        value -> unpacked(value) < min - slack || unpacked(value) > max + slack;
    if (Arrays.stream(stored).anyMatch(value -> asStored.test(value) != asUnpacked.test(value))) {
      remarks.warn(
          "the valid range of "
              + UserText.quote(variable.path())
              + " is not of the type of its packed numbers, so it is taken to limit the unpacked"
              + " values");
    }
    return asUnpacked;
  }

  private void warnOfUnreadable(Remarks remarks) {
    for (String name :
        Stream.concat(RANGES.stream(), OTHERS.stream()).filter(attributes::has).toList()) {
      int count = attributes.numbers(name).length;
      if (name.equals("valid_range") ? count != 2 : count == 0) {
        remarks.warn(
            "the attribute "
                + name
                + " of "
                + UserText.quote(variable.path())
                + " is ignored, because it does not hold the numbers that it should");
      }
    }
  }

  private void warnOfDoubtfulFill(double[] stored, Remarks remarks) {
    if (attributes.has("_FillValue") || variable.fill().missing()) {
      return;
    }
    double fill = asMeant(variable.fill().value());
    long count = Arrays.stream(stored).filter(value -> value == fill).count();
    if (count > 0) {
      remarks.warn(
          UserText.quote(variable.path())
              + " holds "
              + NumberText.number(fill)
              + " in "
              + NumberText.count(count, "cell")
              + ", which is read as a value but is also what an unwritten cell holds; if it means"
              + " missing, state it as the attribute missing_value");
    }
  }
}
