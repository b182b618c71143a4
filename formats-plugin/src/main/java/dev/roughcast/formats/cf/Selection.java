package dev.roughcast.formats.cf;

import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.array.Slab;
import dev.roughcast.support.text.FileProblems;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The part of a variable that is the raster.
 *
 * @param axes the raster's, x first
 * @param steps the length of the one other dimension that is longer than 1, or else 1
 */
record Selection(List<Dimension> axes, long steps, Slab slab) {
  private static final Pattern OUR_DIMENSIONS = Pattern.compile(CfOutput.SAMPLE + " ((z )?y )?x");

  /** Selects the step that the user has picked, or refuses a variable that is not one raster. */
  static Selection of(
      CfDataset dataset, CfVariable variable, Optional<Long> sample, Remarks remarks)
      throws IOException {
    List<Dimension> dimensions = Dimensions.of(dataset, variable, sample.orElse(0L));
    List<Dimension> axes =
        OUR_DIMENSIONS.matcher(String.join(" ", variable.dimensions())).matches()
            ? IntStream.range(1, variable.rank())
                .mapToObj(n -> dimensions.get(variable.rank() - n))
                .toList()
            : MapAxes.choose(dimensions, dataset.context().dimension(), sample.isPresent());
    List<Dimension> others =
        dimensions.stream().filter(any -> !axes.contains(any) && any.length() > 1).toList();
    String subject = dataset.file() + " has " + variable.described();
    checkAxes(subject, axes, others, dataset.context().dimension());
    checkStep(subject, others.stream().findFirst(), sample);
    warnOfGuesses(axes, others, remarks);
    return new Selection(
        axes,
        others.isEmpty() ? 1 : others.get(0).length(),
        new Slab(
            dimensions.stream()
                .mapToLong(any -> others.contains(any) ? sample.orElse(0L) : 0)
                .toArray(),
            dimensions.stream()
                .mapToInt(
                    any -> axes.contains(any) ? (int) Math.min(any.length(), Integer.MAX_VALUE) : 1)
                .toArray()));
  }

  private static void checkAxes(
      String subject, List<Dimension> axes, List<Dimension> others, int wanted) {
    if (axes.isEmpty()) {
      throw new InputException(
          subject
              + ", and none of those axes lies in space; name another variable with "
              + FileProblems.readerKey("variable", "NAME"));
    }
    if (others.size() > 1) {
      throw new InputException(
          subject
              + ", but a raster in "
              + wanted
              + "-D can be picked along only one more axis, not along "
              + others.stream().map(Dimension::shown).collect(Collectors.joining(" and "))
              + "; save the part that you want first, as with xarray's isel()");
    }
  }

  private static void checkStep(String subject, Optional<Dimension> series, Optional<Long> sample) {
    if (series.isEmpty()) {
      if (sample.orElse(0L) > 0) {
        throw new InputException(subject + ", which is one raster; leave out sample");
      }
      return;
    }
    Dimension along = series.get();
    // Samples are alike, so the first will do. Times and levels are not.
    if (sample
        .map(picked -> picked >= along.length())
        .orElse(!along.name().equals(CfOutput.SAMPLE))) {
      throw new InputException(
          subject
              + "; pick a step along "
              + along.shown()
              + ", from 0 to "
              + (along.length() - 1)
              + ", with "
              + FileProblems.readerKey("sample", "N"));
    }
  }

  private static void warnOfGuesses(List<Dimension> axes, List<Dimension> others, Remarks remarks) {
    if (axes.size() == 1) {
      return;
    }
    boolean bareMatrix =
        others.isEmpty()
            && axes.stream()
                .allMatch(any -> any.role() == AxisRole.UNKNOWN && any.source().isEmpty());
    String taken =
        IntStream.range(0, axes.size())
            .mapToObj(n -> axes.get(n).shown() + " as " + "xyz".charAt(n))
            .collect(Collectors.joining(" and "));
    if (axes.get(1).role() == AxisRole.Z) {
      remarks.warn("it is a vertical section, not a map, and is read with " + taken);
    } else if (!bareMatrix && axes.stream().anyMatch(any -> any.role() == AxisRole.UNKNOWN)) {
      remarks.warn(
          "it does not say which way each axis runs, so it is read with "
              + taken
              + "; if that is wrong, name those dimensions x and y");
    }
  }
}
