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
import java.util.stream.Stream;

/**
 * The part of a variable that is the raster.
 *
 * @param axes the raster's, x first
 * @param steps the length of the one other dimension that is longer than 1, or else 1
 */
record Selection(List<Dimension> axes, long steps, Slab slab) {
  private static final Pattern OUR_DIMENSIONS =
      Pattern.compile(CfOutput.SAMPLE + " (time )?((z )?y )?x");
  private static final Pattern TIME_NAME =
      Pattern.compile("(?i)t|.*(time|date).*|(day|month|year|step)s?");

  /** Selects the step that the user has picked, or refuses a variable that is not one raster. */
  static Selection of(
      CfDataset dataset,
      CfVariable variable,
      Optional<Long> sample,
      Optional<Long> step,
      Remarks remarks)
      throws IOException {
    List<Dimension> dimensions = Dimensions.of(dataset, variable, step.or(() -> sample).orElse(0L));
    String subject = dataset.file() + " has " + variable.described();
    Optional<Dimension> time = step.map(picked -> time(subject, dimensions, picked));
    List<Dimension> open =
        dimensions.stream().filter(any -> !time.equals(Optional.of(any))).toList();
    List<Dimension> axes =
        OUR_DIMENSIONS.matcher(String.join(" ", variable.dimensions())).matches()
            ? Stream.of("x", "y", "z")
                .flatMap(name -> open.stream().filter(any -> any.name().equals(name)))
                .toList()
            : MapAxes.choose(open, dataset.context().dimension(), sample.isPresent());
    List<Dimension> others =
        open.stream().filter(any -> !axes.contains(any) && any.length() > 1).toList();
    checkAxes(subject, axes, others, dataset.context().dimension());
    checkStep(subject, others.stream().findFirst(), sample);
    warnOfGuesses(axes, others, remarks);
    long[] start =
        dimensions.stream()
            .mapToLong(any -> others.contains(any) ? sample.orElse(0L) : 0)
            .toArray();
    time.ifPresent(own -> start[own.position()] = step.orElseThrow());
    return new Selection(
        axes,
        others.isEmpty() ? 1 : others.get(0).length(),
        new Slab(
            start,
            dimensions.stream()
                .mapToInt(
                    any -> axes.contains(any) ? (int) Math.min(any.length(), Integer.MAX_VALUE) : 1)
                .toArray()));
  }

  private static boolean isTime(Dimension dimension) {
    return dimension.role() == AxisRole.SERIES && TIME_NAME.matcher(dimension.name()).matches();
  }

  /** Returns the dimension along which a step has been picked. */
  private static Dimension time(String subject, List<Dimension> dimensions, long step) {
    Dimension time =
        dimensions.stream()
            .filter(Selection::isTime)
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        subject
                            + ", and none of those axes is called as a time is; leave out step, and"
                            + " pick with sample"));
    if (step >= time.length()) {
      throw new InputException(
          subject + "; pick a step along " + time.shown() + " from 0 to " + (time.length() - 1));
    }
    return time;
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
              + "; "
              + (others.stream().anyMatch(Selection::isTime)
                  ? "pick a time with " + FileProblems.readerKey("step", "N") + ", or "
                  : "")
              + "save the part that you want first, as with xarray's isel()");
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
