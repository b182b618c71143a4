package dev.roughcast.engine.bind;

import dev.roughcast.api.Context;
import dev.roughcast.api.Kind;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Spec;
import dev.roughcast.api.data.Covariate;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.engine.covariate.ScenarioCovariates;
import dev.roughcast.engine.decorate.PlanListener;
import dev.roughcast.engine.read.CheckedKeys;
import dev.roughcast.engine.read.CommonParameters;
import dev.roughcast.engine.read.KeyReader;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;

/** What the component at a path may ask of its run. */
record ComponentContext(Binder binder, String path) implements Context {
  @Override
  public int dimension() {
    return axes().dimension();
  }

  @Override
  public Axes axes() {
    return binder.reader().axes();
  }

  @Override
  public <T> SortedMap<String, T> installed(Kind<T> kind) {
    return binder.installed(kind);
  }

  @Override
  public <T> T create(String key, Kind<T> kind, Spec spec) {
    return binder.create(kind, spec, CheckedKeys.join(path, key));
  }

  @Override
  public void requireMemory(double bytes, String purpose) {
    binder.environment().limit().require(bytes, purpose);
  }

  @Override
  public boolean addressable() {
    return wholeGrid().isPresent();
  }

  @Override
  public Context in(int dimension) {
    return in(Axes.flat(dimension));
  }

  /** What is planned in other coordinates is no part of the scenario's field, and is not logged. */
  @Override
  public Context in(Axes axes) {
    return new ComponentContext(
        new Binder(binder.reader().in(axes), binder.environment(), PlanListener.NONE), path);
  }

  @Override
  public List<Parameter<?>> parameters(Kind<?> kind, String name) {
    return CommonParameters.with(binder.reader().catalogue().find(kind, name));
  }

  @Override
  public Optional<Grid> wholeGrid() {
    return binder.environment().wholeGrid();
  }

  @Override
  public Set<String> covariates() {
    return binder.reader().covariates().names();
  }

  @Override
  public Optional<Covariate> covariate(String name) {
    return binder.reader().covariates().find(name);
  }

  @Override
  public <T> Optional<T> service(Class<T> type) {
    return Optional.of(binder.environment().workers()).filter(type::isInstance).map(type::cast);
  }

  @Override
  public Context withCovariates(Map<String, Covariate> covariates) {
    KeyReader informed = binder.reader().with(new ScenarioCovariates(covariates, Optional.empty()));
    return new ComponentContext(
        new Binder(informed, binder.environment(), PlanListener.NONE), path);
  }
}
