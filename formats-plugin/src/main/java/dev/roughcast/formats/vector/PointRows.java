package dev.roughcast.formats.vector;

import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.SampleWriter;
import dev.roughcast.api.plan.Points;
import dev.roughcast.api.plan.Sample;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Writes patterns as text, one row per point, in pieces of a bounded size. */
public final class PointRows implements SampleWriter {
  private static final int FLUSH_CHARACTERS = 1 << 16;

  /** Appends one point's row. */
  @FunctionalInterface
  public interface Style {
    /** Appends the row; {@code first} is true only for the first of the file. */
    void row(StringBuilder text, long sample, Points points, int point, boolean first);
  }

  private final OutputStream out;
  private final Contents contents;
  private final Style style;
  private final String footer;
  private final StringBuilder text;
  private boolean first = true;
  private long written;

  /** Writes the header, a row in this style for each point, and the footer. */
  public PointRows(OutputStream out, Contents contents, String header, Style style, String footer) {
    this.out = out;
    this.contents = contents;
    this.style = style;
    this.footer = footer;
    text = new StringBuilder(header);
  }

  /** Appends a number at full precision, a whole one without its point. */
  public static StringBuilder number(StringBuilder text, double value) {
    return value == (int) value ? text.append((int) value) : text.append(value);
  }

  @Override
  public void write(long index, Sample sample) throws IOException {
    Points points = sample.points();
    for (int point = 0; point < points.count(); point++) {
      style.row(text, index, points, point, first);
      first = false;
      if (text.length() > FLUSH_CHARACTERS) {
        flush();
      }
    }
    project(index + 1);
  }

  /**
   * Patterns differ in size, so the file's size is projected from the first few, less two standard
   * errors of sizes that vary by as much as their mean. That is above 0 from the fifth on.
   */
  private void project(long done) {
    if (done <= 8 || Long.bitCount(done) == 1) {
      double mean = (double) (written + text.length()) / (double) done;
      contents.requireSpace(
          mean * (double) contents.samples() * Math.max(0, 1 - 2 / Math.sqrt((double) done)));
    }
  }

  private void flush() throws IOException {
    written += text.length();
    out.write(text.toString().getBytes(StandardCharsets.UTF_8));
    text.setLength(0);
  }

  @Override
  public void finish() throws IOException {
    text.append(footer);
    flush();
  }

  @Override
  public void close() throws IOException {
    out.close();
  }

  /** Appends a mark: the name at its position if there are names, and otherwise its number. */
  public static void mark(StringBuilder text, double value, List<String> names) {
    if (names.isEmpty()) {
      number(text, value);
    } else {
      text.append(names.get((int) value));
    }
  }
}
