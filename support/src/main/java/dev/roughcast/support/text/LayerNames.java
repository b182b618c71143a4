package dev.roughcast.support.text;

import java.text.Normalizer;
import java.util.regex.Pattern;

/**
 * Names of variables and classes. They are parts of the names of layers and of files, so they lack
 * some signs that a table's headings and cells often have, as in "Cd (mg/kg)" or "sand/gravel".
 */
public final class LayerNames {
  private static final Pattern RESERVED = Pattern.compile("[:=/\\\\]");
  private static final Pattern SPACES = Pattern.compile("[\\h\\v]+");

  private LayerNames() {}

  /** Returns the name for a table's text: with underscores for those signs, and single spaces. */
  public static String of(String text) {
    String spaced = SPACES.matcher(Normalizer.normalize(text, Normalizer.Form.NFC)).replaceAll(" ");
    return RESERVED.matcher(spaced.strip()).replaceAll("_");
  }

  /** Returns whether two texts give one name, in any case. */
  public static boolean same(String one, String other) {
    return of(one).equalsIgnoreCase(of(other));
  }

  /** Returns whether a text can be a name as it stands. */
  public static boolean usable(String text) {
    return !text.isEmpty()
        && text.equals(text.strip())
        && !RESERVED.matcher(text).find()
        && text.chars().noneMatch(Character::isISOControl);
  }

  /** Returns the remedy for a text that is not usable. */
  public static String remedy(String text) {
    return usable(of(text))
        ? "write " + UserText.quote(of(text)) + ", which still matches that text in the data"
        : "use a name of letters, digits and spaces";
  }
}
