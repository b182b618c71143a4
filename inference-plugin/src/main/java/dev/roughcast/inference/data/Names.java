package dev.roughcast.inference.data;

import dev.roughcast.api.Parameter;
import dev.roughcast.api.error.InputException;
import dev.roughcast.support.text.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the variable or the class that an option names. */
public final class Names {
  private Names() {}

  /** Returns a name's position among some, in any case if none is spelt just so. */
  public static int position(Parameter<?> key, String name, List<String> known) {
    return known.contains(name)
        ? known.indexOf(name)
        : IntStream.range(0, known.size())
            .filter(i -> known.get(i).equalsIgnoreCase(name))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(Spelling.unknown("name", name, known, "Known here"))
                        .under(key.name()));
  }

  /** Returns the names that an option lists, whether it is repeated or has commas. */
  public static List<String> listed(List<String> given) {
    return given.stream()
        .flatMap(own -> Arrays.stream(own.split(",", -1)))
        .map(String::strip)
        .toList();
  }
}
