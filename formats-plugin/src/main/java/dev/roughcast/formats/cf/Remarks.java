package dev.roughcast.formats.cf;

import dev.roughcast.api.data.Raster;
import java.util.ArrayList;
import java.util.List;

/** What the user is to be told of the reading of one raster. */
final class Remarks {
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /** Adds a sentence on a harmless choice. */
  void note(String sentence) {
    notes.add(sentence);
  }

  /** Adds a clause on something that could change the values or their places. */
  void warn(String clause) {
    warnings.add(clause);
  }

  Raster addTo(Raster raster) {
    Raster told = raster;
    for (String note : notes) {
      told = told.note(note);
    }
    for (String warning : warnings) {
      told = told.warn(warning);
    }
    return told;
  }
}
