package dev.roughcast.formats.vtk;

import dev.roughcast.api.error.InputException;
import dev.roughcast.support.text.UserText;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The sections of a legacy VTK file of structured points or a rectilinear grid. */
final class VtkDataset {
  private static final Set<String> REGULAR = Set.of("STRUCTURED_POINTS", "RECTILINEAR_GRID");

  /** A run writes an array for each sample; more than this would fill a small heap with names. */
  private static final int MOST_ARRAYS = 1 << 20;

  /** An array of values, on the points or on the cells between them. */
  record Attribute(VtkArray array, boolean onCells) {}

  private enum Section {
    HEADER,
    POINTS,
    CELLS
  }

  private final VtkInput in;
  private final boolean binary;
  private final VtkGeometry geometry = new VtkGeometry();
  private final List<Attribute> attributes = new ArrayList<>();
  private Section section = Section.HEADER;
  private long tuples;

  /** Finds the arrays, without keeping their values. */
  VtkDataset(VtkInput in) throws IOException {
    this.in = in;
    if (!in.skipLineOf("# *vtk")) {
      throw new InputException(
          in.file()
              + " is not in VTK's legacy format; save it from ParaView or pyvista with the"
              + " extension .vtk");
    }
    in.line(); // the title
    binary = in.word().equalsIgnoreCase("BINARY");
    if (!in.word().equalsIgnoreCase("DATASET")
        || !REGULAR.contains(in.word().toUpperCase(Locale.ROOT))) {
      throw new InputException(
          in.file()
              + " holds neither structured points nor a rectilinear grid; resample it, as with"
              + " ParaView's Resample To Image, or save its points as CSV");
    }
    for (List<String> words = in.words(); !words.isEmpty(); words = in.words()) {
      readEntry(words);
    }
  }

  VtkGeometry geometry() {
    return geometry;
  }

  /** Returns the arrays that have one number for each point or cell. */
  List<Attribute> scalars() {
    return attributes;
  }

  private void readEntry(List<String> words) throws IOException {
    String keyword = words.get(0).toUpperCase(Locale.ROOT);
    switch (keyword) {
      case "DIMENSIONS", "EXTENT", "ORIGIN", "SPACING", "ASPECT_RATIO" ->
          geometry.state(
              keyword, words.stream().skip(1).mapToDouble(Double::parseDouble).toArray());
      case "X_COORDINATES", "Y_COORDINATES", "Z_COORDINATES" ->
          geometry.list(
              keyword.charAt(0) - 'X',
              VtkArray.pass(in, keyword, words.get(2), 1, count(words, 1), binary));
      case "POINT_DATA", "CELL_DATA" -> {
        section = keyword.equals("CELL_DATA") ? Section.CELLS : Section.POINTS;
        tuples = count(words, 1);
      }
      case "SCALARS" -> {
        in.skipLineOf("LOOKUP_TABLE");
        add(words.get(1), words.get(2), words.size() > 3 ? count(words, 3) : 1, tuples);
      }
      case "COLOR_SCALARS" -> add(words.get(1), VtkArray.COLOUR, count(words, 2), tuples);
      case "LOOKUP_TABLE" -> add(words.get(1), VtkArray.COLOUR, 4, count(words, 2));
      case "VECTORS", "NORMALS" -> add(words.get(1), words.get(2), 3, tuples);
      case "TENSORS" -> add(words.get(1), words.get(2), 9, tuples);
      case "TENSORS6" -> add(words.get(1), words.get(2), 6, tuples);
      case "TEXTURE_COORDINATES" -> add(words.get(1), words.get(3), count(words, 2), tuples);
      case "GLOBAL_IDS", "PEDIGREE_IDS", "EDGE_FLAGS" -> add(words.get(1), words.get(2), 1, tuples);
      case "FIELD" -> readField(count(words, 2));
      default ->
          throw in.damaged("it has " + UserText.quote(words.get(0)) + " where a keyword belongs");
    }
  }

  private void readField(long arrays) throws IOException {
    for (long n = 0; n < arrays; n++) {
      List<String> words = in.words();
      if (!words.get(0).equals("NULL_ARRAY")) {
        add(words.get(0), words.get(3), count(words, 1), count(words, 2));
      }
    }
  }

  private static long count(List<String> words, int index) {
    return Long.parseLong(words.get(index));
  }

  private void add(String name, String type, long components, long length) throws IOException {
    VtkArray array = VtkArray.pass(in, decoded(name), type, components, length, binary);
    if (section != Section.HEADER && array.isScalar()) {
      attributes.add(new Attribute(array, section == Section.CELLS));
    }
    if (attributes.size() > MOST_ARRAYS) {
      throw new InputException(
          in.file() + " holds over a million arrays; save the one that you need alone");
    }
  }

  /** VTK writes a blank, or a byte of UTF-8 beyond ASCII, as a URL does. */
  private static String decoded(String name) {
    String text = new String(name.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
    return URLDecoder.decode(
        text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8);
  }
}
