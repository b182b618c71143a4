package dev.roughcast.api.estimate;

import dev.roughcast.api.Spec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What an estimator has found. It is built by the calls that return it. Not thread-safe. */
public final class Estimate {
  private final Map<String, Object> figures = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private @Nullable Chart chart;
  private @Nullable Map<String, Object> scenario;

  /** Adds a figure: a number, NaN for none, a string, a boolean, or a list of them. */
  public Estimate with(String key, Object value) {
    figures.put(key, value);
    return this;
  }

  /** Adds a row to the table under a key. */
  public Estimate row(String key, List<String> columns, Object... cells) {
    Map<String, Object> row = new LinkedHashMap<>();
    for (int i = 0; i < cells.length; i++) {
      row.put(columns.get(i), cells[i]);
    }
    List<Object> rows =
        new ArrayList<>(figures.get(key) instanceof List<?> earlier ? earlier : List.of());
    rows.add(row);
    return with(key, rows);
  }

  /** Adds a sentence on what the figures mean or leave out. */
  public Estimate note(String sentence) {
    notes.add(sentence);
    return this;
  }

  /** Adds a clause that the user must see. */
  public Estimate warn(String clause) {
    warnings.add(clause);
    return this;
  }

  /** Sets the picture. */
  public Estimate chart(Chart picture) {
    chart = picture;
    return this;
  }

  /** Returns the picture, if there is one. */
  public Optional<Chart> chart() {
    return Optional.ofNullable(chart);
  }

  /** Sets the scenario that simulates the fit. Its values are as in a {@link Spec}, or a domain. */
  public Estimate scenario(Map<String, Object> keys) {
    scenario = keys;
    return this;
  }

  /** Returns the scenario, if there is one. */
  public Optional<Map<String, Object>> scenario() {
    return Optional.ofNullable(scenario);
  }

  /** Returns the figures by their JSON keys, in order. A table is a list of maps. */
  public Map<String, Object> figures() {
    return Collections.unmodifiableMap(figures);
  }

  /** Returns the notes. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Returns the warnings. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}
