package dev.roughcast.points.types;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.error.InputException;
import dev.roughcast.points.pattern.NestedProcess;
import dev.roughcast.support.plan.TypeMark;
import dev.roughcast.support.text.UserText;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The names in a list of types. */
final class TypeNames {
  static final String KEY = "types";
  static final Parameter<String> NAME =
      Parameter.text("name", "the type's name, which is written in the column type");

  private TypeNames() {}

  /** Returns the names, or refuses any that a file could not tell apart. */
  static List<String> of(List<Arguments> types) {
    List<String> names = new ArrayList<>();
    for (Arguments type : types) {
      String name = type.get(NAME);
      String key = path(names.size()) + "." + NAME.name();
      if (name.isBlank()
          || !name.equals(name.strip())
          || name.chars().anyMatch(Character::isISOControl)) {
        throw InputException.at(key, "must be one line of text, with no space at either end");
      }
      if (names.stream().anyMatch(name::equalsIgnoreCase)) {
        throw InputException.at(
            key, UserText.quote(name) + " is taken by an earlier type; choose another");
      }
      names.add(name);
    }
    return List.copyOf(names);
  }

  /** Returns the key of one type. */
  static String path(int type) {
    return KEY + "." + type;
  }

  /**
   * Returns the mark of the type, followed by those of a process, which must have no types of its
   * own.
   */
  static List<String> marks(NestedProcess process) {
    if (process.plan().marks().contains(TypeMark.NAME)) {
      throw InputException.at(
          process.key(), "has types already, and a point has only one; give a process of one type");
    }
    return Stream.concat(Stream.of(TypeMark.NAME), process.plan().marks().stream()).toList();
  }
}
