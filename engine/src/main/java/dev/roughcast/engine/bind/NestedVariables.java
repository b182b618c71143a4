package dev.roughcast.engine.bind;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.api.model.Model;
import dev.roughcast.engine.read.CheckedKeys;
import dev.roughcast.engine.read.CheckedValue;
import dev.roughcast.engine.read.LocatedException;
import java.util.List;

/** Refuses a component that would take the first of several variables for its one field. */
final class NestedVariables {
  private NestedVariables() {}

  /** Checks the models among the arguments of a component that has been made. */
  static void requireUsed(Object component, CheckedValue.Component checked, Arguments arguments) {
    // An estimator measures a model. A model may pass the variables on, or cut classes from them.
    boolean takesSeveral =
        component instanceof Estimator
            || (component instanceof Model model
                && !(model.variables().isEmpty() && model.classes().isEmpty()));
    if (!takesSeveral) {
      check(arguments, checked.keys().path(), checked.provider().name());
    }
  }

  private static void check(Object value, String path, String user) {
    if (value instanceof BoundArguments group) {
      group.values().forEach((key, member) -> check(member, CheckedKeys.join(path, key), user));
    } else if (value instanceof List<?> list) {
      for (int i = 0; i < list.size(); i++) {
        check(list.get(i), path + "." + i, user);
      }
    } else if (value instanceof Model nested && !nested.variables().isEmpty()) {
      throw new LocatedException(
          InputException.at(
              path,
              "has the variables "
                  + String.join(", ", nested.variables())
                  + ", but "
                  + user
                  + " takes one field; give a model of one variable, such as gaussian"));
    }
  }
}
