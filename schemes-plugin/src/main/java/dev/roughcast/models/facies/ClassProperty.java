package dev.roughcast.models.facies;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Formula;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.numerics.formula.ConstantFormula;
import dev.roughcast.numerics.truncation.ClassNames;
import dev.roughcast.support.text.NumberText;
import dev.roughcast.support.text.Spelling;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What the field is within one class: a formula, or another model's values.
 *
 * @param key its path within the model
 */
record ClassProperty(String key, Optional<Formula> value, Optional<Model> field) {
  private static final Parameter<String> CLASS = Parameter.text("class", "its name or its number");
  private static final Parameter<Formula> VALUE =
      Parameter.formula("value", "a number or a formula", "x", "y", "z", "t").optional();
  private static final Parameter<Model> FIELD =
      Parameter.component("field", "in place of a value: any field model", Model.KIND).optional();

  static final Parameter<List<Arguments>> KEY =
      Parameter.groups(
              "properties",
              "what the field is within each class, such as its permeability; left out, the field"
                  + " is the class's number",
              CLASS,
              VALUE,
              FIELD)
          .optional();

  /** Returns the property of each class, or none if the model states none. */
  static List<ClassProperty> read(Arguments arguments, List<String> classes) {
    List<Arguments> entries = arguments.find(KEY).orElse(List.of());
    SortedMap<Integer, ClassProperty> byClass = new TreeMap<>();
    for (int n = 0; n < entries.size(); n++) {
      String key = KEY.name() + "." + n;
      String name = entries.get(n).get(CLASS);
      int own = ClassNames.find(classes, name);
      if (own < 0) {
        throw new InputException(
                "there is " + Spelling.unknown("class", name, classes, "The classes are"))
            .under(key + "." + CLASS.name());
      }
      if (byClass.put(own, of(key, entries.get(n))) != null) {
        throw InputException.at(
            key, "is a second property of " + classes.get(own) + "; give each class one");
      }
    }
    for (int own = 0; !entries.isEmpty() && own < classes.size(); own++) {
      if (!byClass.containsKey(own)) {
        throw InputException.at(
            KEY.name(),
            "must have an entry for each class; add one such as {class: "
                + classes.get(own)
                + ", value: 0}");
      }
    }
    return List.copyOf(byClass.values());
  }

  private static ClassProperty of(String key, Arguments entry) {
    if (entry.find(VALUE).isPresent() == entry.find(FIELD).isPresent()) {
      throw InputException.at(key, "must have either a value or a field");
    }
    if (entry.find(FIELD).filter(model -> !model.variables().isEmpty()).isPresent()) {
      throw InputException.at(
          key + "." + FIELD.name(),
          "has several variables, but a class has one property; use a model of one variable");
    }
    return new ClassProperty(key, entry.find(VALUE), entry.find(FIELD));
  }

  /** Returns whether the property is a number that is not negative. */
  boolean nonNegativeNumber() {
    return value
        .filter(own -> !ConstantFormula.varies(own) && !own.uses(3))
        .filter(own -> own.value(new double[4]) >= 0)
        .isPresent();
  }

  /** Writes the formula's values at the places of a class. */
  void fill(int own, double[] classes, Domain domain, OptionalDouble time, double[] values) {
    Formula formula = value.orElseThrow();
    boolean varies = ConstantFormula.varies(formula);
    double[] place = new double[4];
    place[domain.dimension()] = time.orElse(0);
    double last = Double.NaN;
    for (int i = 0; i < values.length; i++) {
      if (classes[i] == own) {
        if (varies || Double.isNaN(last)) {
          domain.locate(i, place);
          last = formula.value(place);
        }
        if (!Double.isFinite(last)) {
          throw InputException.at(
              key + "." + VALUE.name(),
              "gives "
                  + NumberText.number(last)
                  + " at "
                  + NumberText.place(domain, i)
                  + "; it must be finite");
        }
        values[i] = last;
      }
    }
  }
}
