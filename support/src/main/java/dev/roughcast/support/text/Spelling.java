package dev.roughcast.support.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Suggests the name that a user probably meant. */
public final class Spelling {
  /** No known name is nearly this long, and the edit distance of a whole file would be slow. */
  private static final int LONGEST_NAME = 80;

  private Spelling() {}

  /**
   * Words an unknown name: {@code no kernel "matren"; did you mean "matern"? Installed: ...}.
   *
   * @param heading what introduces the list of known names
   */
  public static String unknown(String noun, String name, Collection<String> known, String heading) {
    String guess = nearest(name, known).map(n -> "; did you mean \"" + n + "\"?").orElse(".");
    String list = known.isEmpty() ? "none" : String.join(", ", known);
    return "no " + noun + " " + UserText.quote(name) + guess + " " + heading + ": " + list;
  }

  /** Returns the known name that is fewest slips away, if one is near. */
  public static Optional<String> nearest(String name, Collection<String> known) {
    String typed = name.toLowerCase(Locale.ROOT).replace('_', '-');
    if (typed.length() > LONGEST_NAME) {
      return Optional.empty();
    }
    return known.stream()
        .filter(
            candidate ->
                slips(typed, candidate) <= (candidate.length() + 1) / 3
                    || (typed.length() > 2 && candidate.contains(typed)))
        .min(Comparator.comparingInt(candidate -> slips(typed, candidate)));
  }

  /** The edit distance, counting a swap of neighbours as one slip. */
  private static int slips(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(change, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
