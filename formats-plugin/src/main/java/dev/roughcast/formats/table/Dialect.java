package dev.roughcast.formats.table;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import java.util.Optional;

/**
 * What the user has said about a file. Whatever is empty is found from the file.
 *
 * @param delimiter between cells; a space stands for any run of blanks
 * @param decimal the decimal mark; the other mark may then separate thousands
 * @param missing a number that stands for a missing value
 */
public record Dialect(
    Optional<Character> delimiter, Optional<Character> decimal, Optional<Double> missing) {
  /** The key of {@link #missing}, which every format of tables has. */
  public static final Parameter<Double> MISSING =
      Parameter.number(
              "missing", "for reading: a number that stands for a missing value, such as -9999")
          .optional();

  /** The key of {@link #decimal}. */
  public static final Parameter<String> DECIMAL =
      Parameter.choice(
              "decimal",
              "for reading: the decimal mark; left out, it is detected, and a file that leaves it"
                  + " in doubt is refused",
              "point",
              "comma")
          .optional();

  /** Returns what a format's keys say. */
  public static Dialect of(Arguments keys, Optional<Character> delimiter) {
    return new Dialect(
        delimiter,
        keys.find(DECIMAL).map(mark -> mark.equals("comma") ? ',' : '.'),
        keys.find(MISSING));
  }
}
