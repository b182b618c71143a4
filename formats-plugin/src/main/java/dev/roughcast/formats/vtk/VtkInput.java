package dev.roughcast.formats.vtk;

import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.binary.FileRange;
import dev.roughcast.formats.binary.NumberType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the lines, words and bytes of a legacy VTK file, which mixes text with binary numbers. */
final class VtkInput {
  /** VTK's own lines have up to 256 characters; a run of this many is binary data out of place. */
  private static final int LONGEST_LINE = 4096;

  private static final int BUFFER_BYTES = 1 << 16;

  private final Path file;
  private final FileChannel channel;
  private final long size;
  private ByteBuffer buffer = ByteBuffer.allocate(0);
  private long bufferStart;
  private long position;

  VtkInput(Path file, FileChannel channel) throws IOException {
    this.file = file;
    this.channel = channel;
    size = channel.size();
  }

  Path file() {
    return file;
  }

  long position() {
    return position;
  }

  long remaining() {
    return size - position;
  }

  void seek(long to) {
    if (to < 0 || to > size) {
      throw damaged("it ends within an array");
    }
    position = to;
  }

  InputException damaged(String clause) {
    return new InputException(
        file + " is cut off or damaged: " + clause + "; fetch or write it again");
  }

  /** Reads one binary number. */
  double number(NumberType type) throws IOException {
    int at = take(type.width());
    return type.read(buffer, at);
  }

  int nextByte() throws IOException {
    int at = take(1);
    return Byte.toUnsignedInt(buffer.get(at));
  }

  /** Moves past some bytes, and returns where they are in the buffer. */
  private int take(int count) throws IOException {
    long start = position;
    seek(start + count);
    if (start < bufferStart || position > bufferStart + buffer.limit()) {
      bufferStart = start;
      buffer = FileRange.read(channel, start, Math.min(BUFFER_BYTES, size - start), file);
    }
    return (int) (start - bufferStart);
  }

  /** Returns the rest of the line, without blanks at its ends. */
  String line() throws IOException {
    return until(next -> next == '\n').strip();
  }

  /** Returns the next word, or the empty string at the end of the file. */
  String word() throws IOException {
    String word = "";
    while (word.isEmpty() && remaining() > 0) {
      word = until(next -> next <= ' ');
    }
    return word;
  }

  /** Returns the words of the next line that has any, or none at the end of the file. */
  List<String> words() throws IOException {
    String line = "";
    while (line.isEmpty() && remaining() > 0) {
      line = line();
    }
    return line.isEmpty() ? List.of() : List.of(line.split("\\s+"));
  }

  /** Moves past a keyword's line if it comes next, even where binary numbers may come instead. */
  boolean skipLineOf(String keyword) throws IOException {
    long start = position;
    int length = (int) Math.min(remaining(), LONGEST_LINE);
    String ahead =
        StandardCharsets.ISO_8859_1.decode(FileRange.read(channel, start, length, file)).toString();
    Matcher line =
        Pattern.compile("\\s*+" + keyword + "\\b.*\\r?\\n", Pattern.CASE_INSENSITIVE)
            .matcher(ahead);
    boolean found = line.lookingAt();
    seek(found ? start + line.end() : start);
    return found;
  }

  private String until(IntPredicate ends) throws IOException {
    StringBuilder text = new StringBuilder();
    while (remaining() > 0) {
      int next = nextByte();
      if (ends.test(next)) {
        break;
      }
      if (text.append((char) next).length() > LONGEST_LINE) {
        throw damaged("it has no text where a keyword or a number belongs");
      }
    }
    return text.toString();
  }
}
