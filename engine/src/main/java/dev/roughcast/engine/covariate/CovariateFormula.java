package dev.roughcast.engine.covariate;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.Formula;
import dev.roughcast.api.data.Covariate;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.numerics.formula.FormulaParser;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A formula that looks up covariates at its own place. Its caller gives the declared variables
 * alone, so that every formula of a place takes covariates without knowing of them.
 */
public final class CovariateFormula implements Formula {
  private static final int AXES = 3;

  /**
   * A covariate's name, and the position of the first coordinate of the place where it is taken.
   */
  private record Lookup(String name, int place) {}

  private final Formula formula;
  private final int declared;
  private final Covariate[] covariates;
  private final int[] places;

  private CovariateFormula(
      Formula formula, int declared, List<Lookup> lookups, ScenarioCovariates source) {
    this.formula = formula;
    this.declared = declared;
    covariates =
        lookups.stream().map(lookup -> source.forFormula(lookup.name)).toArray(Covariate[]::new);
    places = lookups.stream().mapToInt(Lookup::place).toArray();
  }

  /**
   * Compiles a formula. A coordinate such as z or tz is known only if the domain has that axis, and
   * a time takes the place of the first that it lacks, as t. A declared t is for a time beside
   * three axes.
   */
  public static Formula parse(
      String text, List<String> declared, Axes axes, ScenarioCovariates source) {
    Map<String, Integer> variables = new LinkedHashMap<>();
    for (int i = 0; i < declared.size(); i++) {
      String name = declared.get(i);
      int axis = name.length() > 2 ? -1 : "xyz".indexOf(name.charAt(name.length() - 1));
      if (name.equals("t") && declared.contains("z")) {
        if (axes.isTime(AXES)) {
          variables.put(name, i);
        }
      } else if (axis < axes.space()) {
        variables.put(name, i);
      } else if (axes.isTime(axis)) {
        variables.put(name.substring(0, name.length() - 1) + "t", i);
      }
    }
    Map<String, Lookup> offered = offered(declared, source.names());
    offered.keySet().removeAll(variables.keySet());
    List<String> used =
        FormulaParser.variablesIn(text).stream().filter(offered::containsKey).toList();
    // The unused ones are listed too, for the message about a name that is misspelt.
    offered.keySet().forEach(name -> variables.put(name, declared.size() + used.indexOf(name)));
    Formula formula = FormulaParser.parse(text, variables);
    return used.isEmpty()
        ? formula
        : new CovariateFormula(
            formula,
            declared.size(),
            used.stream().map(name -> requireNonNull(offered.get(name))).toList(),
            source);
  }

  /**
   * Beside r, the variables x, y and z are a lag and no place. Such a formula has the places t and
   * s, where the covariate dist is t_dist and s_dist.
   */
  private static Map<String, Lookup> offered(List<String> declared, Set<String> names) {
    Map<String, Lookup> offered = new LinkedHashMap<>();
    for (String place : declared.contains("r") ? List.of("t", "s") : List.of("")) {
      int first =
          Collections.indexOfSubList(declared, List.of(place + "x", place + "y", place + "z"));
      if (first >= 0) {
        names.forEach(
            name ->
                offered.put(place.isEmpty() ? name : place + "_" + name, new Lookup(name, first)));
      }
    }
    return offered;
  }

  private double[] place(double[] variables, int lookup) {
    return Arrays.copyOfRange(variables, places[lookup], places[lookup] + AXES);
  }

  @Override
  public double value(double... variables) {
    double[] all = Arrays.copyOf(variables, declared + covariates.length);
    for (int n = 0; n < covariates.length; n++) {
      all[declared + n] = covariates[n].value(place(all, n));
    }
    return formula.value(all);
  }

  @Override
  public boolean uses(int variable) {
    for (int n = 0; n < covariates.length; n++) {
      int axis = variable - places[n];
      if (axis >= 0 && axis < AXES && covariates[n].uses(axis)) {
        return true;
      }
    }
    return variable < declared && formula.uses(variable);
  }

  @Override
  public double[] limits(double[] lows, double[] highs) {
    double[] from = Arrays.copyOf(lows, declared + covariates.length);
    double[] to = Arrays.copyOf(highs, from.length);
    for (int n = 0; n < covariates.length; n++) {
      double[] limits = covariates[n].limits(place(from, n), place(to, n));
      from[declared + n] = limits[0];
      to[declared + n] = limits[1];
    }
    return formula.limits(from, to);
  }
}
