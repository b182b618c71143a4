package dev.roughcast.formats.data;

import dev.roughcast.api.format.SampleWriter;
import dev.roughcast.api.plan.Points;
import dev.roughcast.api.plan.Sample;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** Writes patterns as text, one row per point, in pieces of a bounded size. */
final class PointRows implements SampleWriter {
  private static final int FLUSH_CHARACTERS = 1 << 16;

  /** Appends one point's row. */
  @FunctionalInterface
  interface Style {
    void row(StringBuilder text, long sample, Points points, int point, boolean first);
  }

  private final OutputStream out;
  private final Style style;
  private final String footer;
  private final StringBuilder text;
  private boolean first = true;

  PointRows(OutputStream out, String header, Style style, String footer) {
    this.out = out;
    this.style = style;
    this.footer = footer;
    text = new StringBuilder(header);
  }

  /** Appends a number at full precision, a whole one without its point. */
  static StringBuilder number(StringBuilder text, double value) {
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
  }

  private void flush() throws IOException {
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
}
