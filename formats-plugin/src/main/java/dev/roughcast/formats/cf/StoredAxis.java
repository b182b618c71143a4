package dev.roughcast.formats.cf;

import dev.roughcast.api.error.InputException;
import dev.roughcast.support.text.NumberText;
import dev.roughcast.support.text.UserText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** One axis as it is stored; its step is negative if it descends. */
record StoredAxis(
    int points, int stride, double min, double step, boolean placed, boolean eastward) {
  /** How far, in steps, a rounded coordinate may lie from its node. More would hide uneven axes. */
  private static final double UNEVENNESS = 0.02;

  static StoredAxis of(
      Path file, String name, Optional<CfVariable> coordinates, int points, int stride)
      throws IOException {
    boolean eastward =
        name.matches("(?i)x|lon|longitude|easting")
            || coordinates
                .filter(
                    own -> own.text("axis").equals("X") || own.text("units").equals("degrees_east"))
                .isPresent();
    if (coordinates.isEmpty() || coordinates.get().type().equals("char")) {
      return new StoredAxis(points, stride, 0, 1, false, eastward);
    }
    boolean single = coordinates.get().type().equals("float");
    double[] at =
        Arrays.stream(coordinates.get().unpacked(0, points))
            .map(x -> single ? CfVariable.decimal((float) x) : x)
            .toArray();
    double step = points == 1 ? 1 : (at[points - 1] - at[0]) / (points - 1);
    for (int i = 0; i < points; i++) {
      if (!(Math.abs(at[i] - at[0] - i * step) <= UNEVENNESS * Math.abs(step))) {
        throw new InputException(
            file
                + " has uneven steps along "
                + UserText.quote(name)
                + ", at "
                + NumberText.number(at[i])
                + "; resample it to a regular grid");
      }
    }
    return new StoredAxis(points, stride, Math.min(at[0], at[points - 1]), step, true, eastward);
  }
}
