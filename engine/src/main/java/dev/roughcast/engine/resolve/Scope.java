package dev.roughcast.engine.resolve;

import dev.roughcast.api.Context;
import dev.roughcast.api.Kind;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;

/** The context of the component at a path. */
record Scope(Resolver resolver, String path) implements Context {
  @Override
  public int dimension() {
    return resolver.dimension();
  }

  @Override
  public <T> SortedMap<String, T> installed(Kind<T> kind) {
    return resolver.installed(kind);
  }

  @Override
  public <T> T create(String key, Kind<T> kind, Spec spec) {
    return resolver.create(kind, spec, path.isEmpty() ? key : path + "." + key);
  }

  @Override
  public void requireMemory(double bytes, String purpose) {
    resolver.terms().limit().require(bytes, purpose);
  }

  @Override
  public boolean addressable() {
    return resolver.terms().addressable();
  }

  @Override
  public Context in(int dimension) {
    return new Scope(resolver.in(dimension), path);
  }

  @Override
  public List<Parameter<?>> parameters(Kind<?> kind, String name) {
    return resolver.parameters(kind, name);
  }

  @Override
  public Optional<Grid> wholeGrid() {
    return resolver.terms().wholeGrid();
  }
}
