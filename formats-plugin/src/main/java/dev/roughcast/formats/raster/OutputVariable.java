package dev.roughcast.formats.raster;

import dev.roughcast.api.format.Contents;
import dev.roughcast.api.plan.Sample;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * One of the variables that an output holds.
 *
 * @param name its own name among several, or else its layer's
 */
public record OutputVariable(String name, Contents contents) {
  /** Returns an output's variables in order, of which there is at least one. */
  public static List<OutputVariable> of(Contents contents) {
    return contents.variables().isEmpty()
        ? List.of(new OutputVariable(contents.layer(), contents))
        : contents.variables().entrySet().stream()
            .map(part -> new OutputVariable(part.getKey(), part.getValue()))
            .toList();
  }

  /**
   * Returns the same variables under names that any program can take: letters, digits, points and
   * underscores, and no two alike even on a disk that ignores case.
   *
   * @param mend changes a name further, as the format requires
   */
  public static List<OutputVariable> plainlyNamed(Contents contents, UnaryOperator<String> mend) {
    Set<String> taken = new HashSet<>();
    List<OutputVariable> variables = new ArrayList<>();
    for (OutputVariable variable : of(contents)) {
      String name = mend.apply(variable.name.replaceAll("[^\\w.]", "_"));
      while (!taken.add(name.toLowerCase(Locale.ROOT))) {
        name += "_";
      }
      variables.add(new OutputVariable(name, variable.contents));
    }
    return variables;
  }

  /** Returns the variable's values in a sample. */
  public double[] in(Sample sample) {
    return sample.layer(contents.layer());
  }
}
