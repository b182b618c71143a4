package dev.roughcast.numerics.truncation;

import dev.roughcast.api.error.InputException;
import dev.roughcast.support.text.NumberText;
import dev.roughcast.support.text.Spelling;
import dev.roughcast.support.text.UserText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Erf;

/**
 * How independent standard Gaussian fields are cut into classes (Armstrong and others,
 * Plurigaussian Simulations in Geosciences, 2011). Immutable.
 *
 * <p>A rule is a nested list. The outer list cuts the first field into bands, from its lowest
 * values up. A list within it cuts that band by the second field, and so on; after the last field
 * the first comes again. So each class has a box, with an interval on each field. In the fields'
 * quantiles the volume of a box is its class's proportion, which gives each threshold in closed
 * form.
 */
public final class TruncationRule {
  /** Stands for the cut at an end of a field's range. */
  private static final int NO_CUT = -1;

  /** Quantiles that differ by less than this differ by rounding. */
  private static final double ROUNDING = 1e-12;

  /**
   * A threshold that parts two groups of classes.
   *
   * @param from the cut at the lower end of the interval that this one divides
   * @param to the cut at its upper end
   */
  private record Cut(int field, int from, int to, int[] below, int[] above) {}

  private final List<String> classes;
  private final List<?> nested;
  private final int fields;

  /** Each cut comes after those that bound it. */
  private final List<Cut> cuts = new ArrayList<>();

  /** What lies below and above each cut: a further cut, or the complement (~) of a class. */
  private final int[][] sides;

  /** The cuts at the lower and upper end of each class's interval on each field. */
  private final int[][] lowerCuts;

  private final int[][] upperCuts;
  private final int[] cutFields;

  private TruncationRule(List<?> nested, List<String> classes, int fields) {
    this.classes = List.copyOf(classes);
    this.nested = nested;
    this.fields = fields;
    requireEachOnce(members(nested));
    sides = new int[classes.size() - 1][];
    lowerCuts = new int[classes.size()][];
    upperCuts = new int[classes.size()][];
    int[] open = new int[fields];
    Arrays.fill(open, NO_CUT);
    divide(nested, 0, open, open);
    cutFields = cuts.stream().mapToInt(Cut::field).toArray();
    for (int field = 0; field < fields; field++) {
      int own = field;
      if (Arrays.stream(cutFields).noneMatch(cut -> cut == own)) {
        throw new InputException(
            "it never cuts fields."
                + field
                + "; remove that field, or nest the lists deeper, as [a, [b, c]] parts a from the"
                + " rest by the first field, and b from c by the second");
      }
    }
  }

  /**
   * Reads a rule.
   *
   * @param nested the names of the classes, each once, in nested lists
   * @param classes at least two names, in the order in which they are numbered
   * @throws InputException if the rule does not suit the classes or the number of fields
   */
  public static TruncationRule of(List<?> nested, List<String> classes, int fields) {
    if (fields == 1 && nested.stream().anyMatch(List.class::isInstance)) {
      throw new InputException(
          "a list within the list cuts a second field, but there is only one; add a field, or"
              + " remove the inner brackets");
    }
    return new TruncationRule(nested, classes, fields);
  }

  /**
   * Returns the rule where none is stated. Each field but the last parts one class from all that
   * follow it, and the last field has the other classes in order.
   */
  public static TruncationRule standard(List<String> classes, int fields) {
    if (fields >= classes.size()) {
      throw new InputException(
          classes.size()
              + " classes can use at most "
              + NumberText.count(classes.size() - 1L, "field")
              + ", and there are "
              + fields
              + "; remove the others");
    }
    List<?> nested = classes.subList(fields - 1, classes.size());
    for (int field = fields - 2; field >= 0; field--) {
      nested = List.of(classes.get(field), nested);
    }
    return new TruncationRule(nested, classes, fields);
  }

  private int[] members(Object item) {
    if (item instanceof List<?> list) {
      return list.stream().flatMapToInt(member -> Arrays.stream(members(member))).toArray();
    }
    int position = ClassNames.find(classes, item.toString());
    if (position < 0) {
      throw new InputException(
          "there is " + Spelling.unknown("class", item.toString(), classes, "The classes are"));
    }
    return new int[] {position};
  }

  private void requireEachOnce(int[] members) {
    for (int own = 0; own < classes.size(); own++) {
      int position = own;
      long count = Arrays.stream(members).filter(member -> member == position).count();
      String name = UserText.quote(classes.get(own));
      if (count == 0) {
        throw new InputException("it leaves out the class " + name + "; give each class a place");
      }
      if (count > 1) {
        throw new InputException(
            "it has the class "
                + name
                + " more than once; give each of its places a class and a proportion of its own");
      }
    }
  }

  /** Adds the cuts within a box, and returns the first, or the complement of the only class. */
  private int divide(Object item, int depth, int[] lower, int[] upper) {
    if (!(item instanceof List<?> list)) {
      int own = members(item)[0];
      lowerCuts[own] = lower;
      upperCuts[own] = upper;
      return ~own;
    }
    if (list.size() == 1) {
      return divide(list.get(0), depth + 1, lower, upper);
    }
    int field = depth % fields;
    int cut = cuts.size();
    List<?> rest = list.subList(1, list.size());
    cuts.add(new Cut(field, lower[field], upper[field], members(list.get(0)), members(rest)));
    int[] top = upper.clone();
    int[] bottom = lower.clone();
    top[field] = cut;
    bottom[field] = cut;
    sides[cut] =
        new int[] {divide(list.get(0), depth + 1, lower, top), divide(rest, depth, bottom, upper)};
    return cut;
  }

  /** Returns the names of the classes, in the order of their numbers. */
  public List<String> classes() {
    return classes;
  }

  /** Returns the names of the classes in their nested lists. */
  public List<?> nested() {
    return nested;
  }

  /** Returns the number of fields. */
  public int fields() {
    return fields;
  }

  /** Returns the field that a threshold cuts. There is one threshold fewer than classes. */
  public int fieldOf(int threshold) {
    return cutFields[threshold];
  }

  /** Returns how many ends a class's interval on a field has: 0, 1 or 2. */
  public int ends(int own, int field) {
    return (lowerCuts[own][field] == NO_CUT ? 0 : 1) + (upperCuts[own][field] == NO_CUT ? 0 : 1);
  }

  /**
   * Returns the thresholds as quantiles, from 0 to 1.
   *
   * @param proportions one for each class; only their ratios count
   */
  public double[] quantiles(double[] proportions) {
    double[] quantiles = new double[cutFields.length];
    for (int n = 0; n < quantiles.length; n++) {
      Cut cut = cuts.get(n);
      double from = end(quantiles, cut.from, 0);
      double to = end(quantiles, cut.to, 1);
      double below = sum(proportions, cut.below);
      double above = sum(proportions, cut.above);
      // An absent class must get no room at all, not even by rounding.
      quantiles[n] = above == 0 ? to : Math.min(to, from + (to - from) * below / (below + above));
    }
    return quantiles;
  }

  /** Returns the thresholds as values of standard Gaussian fields, which may be infinite. */
  public double[] thresholds(double[] proportions) {
    return standardised(quantiles(proportions));
  }

  /** Returns the standard Gaussian values that have some quantiles. */
  public static double[] standardised(double[] quantiles) {
    double[] values = new double[quantiles.length];
    for (int n = 0; n < values.length; n++) {
      values[n] = Math.sqrt(2) * Erf.erfInv(2 * quantiles[n] - 1);
    }
    return values;
  }

  private static double sum(double[] proportions, int[] members) {
    double sum = 0;
    for (int member : members) {
      sum += proportions[member];
    }
    return sum;
  }

  private static double end(double[] thresholds, int cut, double open) {
    return cut == NO_CUT ? open : thresholds[cut];
  }

  /** Returns the value of a field above which a class lies, given the {@link #thresholds}. */
  public double lower(double[] thresholds, int own, int field) {
    return end(thresholds, lowerCuts[own][field], Double.NEGATIVE_INFINITY);
  }

  /** Returns the value of a field up to which a class lies. */
  public double upper(double[] thresholds, int own, int field) {
    return end(thresholds, upperCuts[own][field], Double.POSITIVE_INFINITY);
  }

  /**
   * Returns the class of a place.
   *
   * @param values the standard values, as {@code values[field][place]}
   * @param first the position of the place's first threshold, in an array that may hold many
   *     places'
   */
  public int classify(double[][] values, int place, double[] thresholds, int first) {
    int cut = 0;
    while (cut >= 0) {
      cut = sides[cut][values[cutFields[cut]][place] > thresholds[first + cut] ? 1 : 0];
    }
    return ~cut;
  }

  /**
   * Returns whether two classes can have a common boundary where the fields are continuous: whether
   * their boxes share a face, given the {@link #quantiles}.
   */
  public boolean touch(double[] quantiles, int a, int b) {
    int faces = 0;
    for (int field = 0; field < fields; field++) {
      double lowA = end(quantiles, lowerCuts[a][field], 0);
      double lowB = end(quantiles, lowerCuts[b][field], 0);
      double highA = end(quantiles, upperCuts[a][field], 1);
      double highB = end(quantiles, upperCuts[b][field], 1);
      double overlap = Math.min(highA, highB) - Math.max(lowA, lowB);
      if (overlap < -ROUNDING || highA <= lowA || highB <= lowB) {
        return false;
      }
      faces += overlap <= ROUNDING ? 1 : 0;
    }
    return faces == 1;
  }

  /** Returns the rule as a scenario writes it. */
  @Override
  public String toString() {
    return nested.toString();
  }
}
