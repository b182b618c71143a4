package dev.roughcast.numerics.truncation;

import dev.roughcast.api.error.InputException;
import dev.roughcast.support.text.LayerNames;
import dev.roughcast.support.text.UserText;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The names of classes, and how data refer to them. */
public final class ClassNames {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private ClassNames() {}

  /** Returns the names of classes that have none: their numbers, from 0. */
  public static List<String> numbered(int count) {
    return IntStream.range(0, count).mapToObj(Integer::toString).toList();
  }

  /** Refuses names that cannot be told apart, or cannot be part of a layer's name. */
  public static void requireUsable(String key, List<String> names) {
    for (int own = 0; own < names.size(); own++) {
      String name = names.get(own);
      if (!LayerNames.usable(name)) {
        throw InputException.at(
            key,
            "has "
                + UserText.quote(name)
                + ", which cannot be part of a layer's name; "
                + LayerNames.remedy(name));
      }
      if (find(names, name) != own) {
        throw InputException.at(
            key, "has " + UserText.quote(name) + " twice; give each class a name of its own");
      }
    }
  }

  /**
   * Returns the position of the class that a text means, or -1. The text is a name, in any case, or
   * a position from 0. If any name is a number, as codes of rock types are, numbers are names only.
   */
  public static int find(List<String> names, String text) {
    String wanted = text.strip();
    double number = number(wanted);
    for (int own = 0; own < names.size(); own++) {
      if (LayerNames.same(names.get(own), wanted) || number(names.get(own)) == number) {
        return own;
      }
    }
    return !coded(names) && number >= 0 && number < names.size() && number == Math.rint(number)
        ? (int) number
        : -1;
  }

  /**
   * Returns a sentence on codes that are not the numbers which the samples hold, if there are any.
   */
  public static Optional<String> renumbering(List<String> names) {
    return IntStream.range(0, names.size())
        .filter(own -> !Double.isNaN(number(names.get(own))) && number(names.get(own)) != own)
        .mapToObj(
            own ->
                "Arrays and rasters number the classes from 0, so the code "
                    + names.get(own)
                    + " is written as "
                    + own
                    + ". To have the codes themselves, give each class its code as a value under"
                    + " properties.")
        .findFirst();
  }

  /** Returns whether some name is a number. */
  public static boolean coded(List<String> names) {
    return names.stream().anyMatch(name -> NUMBER.matcher(name).matches());
  }

  private static double number(String text) {
    return NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
  }
}
