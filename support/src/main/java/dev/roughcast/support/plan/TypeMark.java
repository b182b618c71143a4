package dev.roughcast.support.plan;

import dev.roughcast.api.format.Contents;

/** The mark that holds a point's type, as a position among its model's classes. */
public final class TypeMark {
  /** The name of the mark. */
  public static final String NAME = "type";

  private TypeMark() {}

  /** Returns its position among the marks of a file's points, or -1 if they have no named types. */
  public static int in(Contents contents) {
    return contents.classes().isEmpty() ? -1 : contents.marks().indexOf(NAME);
  }
}
