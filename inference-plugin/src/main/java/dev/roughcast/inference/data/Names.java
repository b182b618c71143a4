package dev.roughcast.inference.data;

import dev.roughcast.api.Parameter;
import dev.roughcast.api.error.InputException;
import dev.roughcast.support.text.LayerNames;
import dev.roughcast.support.text.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the variable or the class that an option names. */
public final class Names {
  private Names() {}

  /** Returns a name's position among some, in any case if none is spelt just so. */
  public static int position(Parameter<?> key, String name, List<String> known) {
    return known.contains(name)
        ? known.indexOf(name)
        : IntStream.range(0, known.size())
            .filter(i -> LayerNames.same(known.get(i), name))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(Spelling.unknown("name", name, known, "Known here"))
                        .under(key.name()));
  }

  /**
   * Returns the names that an option lists, whether it is repeated or has commas.
   *
   * @param known the names that the data have, whose own commas part nothing
   */
  public static List<String> listed(List<String> given, List<String> known) {
    return given.stream()
        .flatMap(
            own ->
                known.stream().anyMatch(name -> LayerNames.same(name, own))
                    ? Stream.of(own)
                    : Arrays.stream(own.split(",", -1)))
        .map(String::strip)
        .toList();
  }
}
