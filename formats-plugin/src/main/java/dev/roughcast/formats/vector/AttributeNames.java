package dev.roughcast.formats.vector;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Keeps attributes apart whose names are the same, as when a shapefile has cut them short. */
public final class AttributeNames {
  private AttributeNames() {}

  /** Returns the names, with a number after each that repeats an earlier one. */
  public static List<String> distinct(List<String> names) {
    Set<String> taken = new LinkedHashSet<>();
    names.forEach(name -> taken.add(free(name, taken)));
    return List.copyOf(taken);
  }

  static String free(String name, Set<String> taken) {
    String free = name;
    for (int number = 2; taken.contains(free); number++) {
      free = name + "_" + number;
    }
    return free;
  }
}
