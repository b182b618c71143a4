package dev.roughcast.api.plan;

/** The names of the standard layers. A plan may offer others. */
public final class Layers {
  /** The field itself. */
  public static final String FIELD = "field";

  /** The volatility sigma. */
  public static final String VOLATILITY = "volatility";

  /** The field from the same noise with sigma = 1. */
  public static final String UNMODULATED = "unmodulated";

  /** The variance of the field, given this sample's volatility. */
  public static final String CONDITIONAL_VARIANCE = "conditional-variance";

  /** The pattern of a point process, which {@link Sample#points} gives. */
  public static final String POINTS = "points";

  /** The intensity of a point process, on {@link Plan#pixels}. */
  public static final String INTENSITY = "intensity";

  /** The class of each place, such as its rock type, counted from 0. */
  public static final String CLASS = "class";

  private Layers() {}

  /**
   * Returns the name of a layer of one variable among several, such as {@code Cd:kriging-mean}. The
   * variable's own field has its name alone.
   */
  public static String of(String variable, String layer) {
    return layer.equals(FIELD) ? variable : variable + ":" + layer;
  }
}
