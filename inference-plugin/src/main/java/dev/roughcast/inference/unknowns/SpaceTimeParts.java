package dev.roughcast.inference.unknowns;

import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Completes a covariance that is to be fitted through time with the parts that it leaves out. */
public record SpaceTimeParts(Context context) {
  /**
   * The parts that are fitted unless others are stated. One exponential in time can be streamed.
   */
  private static final Map<String, String> USUAL =
      Map.of(FreeParameters.SPACE, "matern", FreeParameters.TIME, "exponential");

  /**
   * Returns the covariance with a part in space and in time wherever it needs one. One of the space
   * alone becomes that part of a separable covariance. With no time, it stays as it is.
   */
  public Spec completed(Spec stated) {
    if (!context.axes().timed()) {
      return stated;
    }
    if (hasParts(stated) || knowsTime(stated)) {
      return filled(stated);
    }
    Spec whole = Spec.of("separable");
    Spec space = Spec.of(stated.type());
    for (Map.Entry<String, Object> key : stated.values().entrySet()) {
      if (List.of(FreeParameters.VARIANCE, FreeParameters.NUGGET).contains(key.getKey())) {
        whole = whole.with(key.getKey(), key.getValue());
      } else {
        space = space.with(key.getKey(), key.getValue());
      }
    }
    return filled(whole.with(FreeParameters.SPACE, FreeParameters.written(space)));
  }

  private List<String> partKeys(Spec spec) {
    return context.parameters(Covariance.KIND, spec.type()).stream()
        .filter(key -> key.kind().equals(Optional.of(Covariance.KIND)))
        .map(Parameter::name)
        .toList();
  }

  private boolean hasParts(Spec spec) {
    return partKeys(spec).stream()
        .anyMatch(
            key ->
                USUAL.containsKey(key)
                    || FreeParameters.parts(key, spec.values().getOrDefault(key, List.of()))
                        .values()
                        .stream()
                        .anyMatch(this::hasParts));
  }

  /**
   * The engine makes no covariance through time unless it has one, as a formula or a plugin may.
   */
  private boolean knowsTime(Spec spec) {
    FreeParameters unknowns = new FreeParameters(spec, SearchRanges.ofLengths(x -> 1), context);
    try {
      context.create(
          "model", Covariance.KIND, unknowns.at(new double[unknowns.free().size()], 1, path -> 1));
      return true;
    } catch (InputException ofSpaceAlone) {
      return false;
    }
  }

  private Spec filled(Spec stated) {
    Spec spec = stated;
    for (String key : partKeys(stated)) {
      Object given = stated.values().get(key);
      if (given == null && USUAL.containsKey(key)) {
        spec = spec.with(key, USUAL.get(key));
      } else if (given instanceof List<?> members
          && FreeParameters.parts(key, members).size() == members.size()) {
        spec =
            spec.with(
                key,
                FreeParameters.parts(key, members).values().stream()
                    .map(this::filled)
                    .map(FreeParameters::written)
                    .toList());
      }
    }
    return spec;
  }
}
