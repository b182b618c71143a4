package dev.roughcast.models.gaussian;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.schemes.gaussian.conditioning.Conditioning;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * Places at which another model wants a Gaussian field, given values that it supplies itself. The
 * field's own model still chooses the scheme and adds the mean, so its keys, its report and the run
 * record work as they do without such values.
 *
 * @param conditioned plans the field less its mean, given what draws it without the values
 */
public record ConditionedDomain(
    Domain places, BiFunction<Conditioning.Proposer, Tolerance, Plan> conditioned)
    implements Domain {
  @Override
  public int dimension() {
    return places.dimension();
  }

  @Override
  public long size() {
    return places.size();
  }

  @Override
  public void locate(long index, double[] place) {
    places.locate(index, place);
  }

  @Override
  public Optional<Grid> grid() {
    return places.grid();
  }
}
