package dev.roughcast.formats.table;

import dev.roughcast.support.text.TextDecoder;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * Opens text files of any size, plain or compressed by gzip, in the encodings that {@link
 * TextDecoder} knows.
 */
public final class TextFiles {
  private static final byte[] GZIP_MAGIC = {0x1f, (byte) 0x8b};

  /** Enough for the header of any text format, and one buffer's worth. */
  private static final int HEAD = 1 << 16;

  private TextFiles() {}

  private static InputStream bytes(Path file) throws IOException {
    boolean compressed;
    try (InputStream in = Files.newInputStream(file)) {
      compressed = Arrays.equals(in.readNBytes(GZIP_MAGIC.length), GZIP_MAGIC);
    }
    InputStream in = Files.newInputStream(file);
    try {
      return compressed
          ? new InflationLimit(file, "if that is right, unpack it first, as with gunzip")
              .counted(new GZIPInputStream(in, HEAD))
          : in;
    } catch (IOException e) {
      in.close();
      throw damaged(e);
    }
  }

  private static IOException damaged(IOException cause) {
    return new IOException("it is cut off or damaged; fetch or compress it again", cause);
  }

  /**
   * Returns the first lines of a file, stripped, by which its kind is known. The last may be cut.
   */
  public static List<String> head(Path file) throws IOException {
    try (InputStream in = bytes(file)) {
      return TextDecoder.decode(in.readNBytes(HEAD)).lines().map(String::strip).toList();
    } catch (EOFException | ZipException e) {
      throw damaged(e);
    }
  }

  /** Returns a file's encoding. */
  public static Charset charset(Path file) throws IOException {
    try (InputStream in = bytes(file)) {
      Optional<Charset> wide = TextDecoder.wideCharset(in.readNBytes(4));
      if (wide.isPresent()) {
        return wide.get();
      }
    }
    try (Reader strict = new InputStreamReader(bytes(file), StandardCharsets.UTF_8.newDecoder())) {
      strict.transferTo(Writer.nullWriter());
      return StandardCharsets.UTF_8;
    } catch (CharacterCodingException notUtf8) {
      return Charset.forName("windows-1252");
    } catch (EOFException | ZipException e) {
      throw damaged(e);
    }
  }

  /** Opens a file just after any byte-order mark. */
  public static Reader open(Path file, Charset charset) throws IOException {
    Reader reader = new BufferedReader(new InputStreamReader(bytes(file), charset));
    do {
      reader.mark(1);
    } while (reader.read() == 0xfeff);
    reader.reset();
    return reader;
  }

  /** Returns the number of bytes in a file, once it is inflated. */
  public static long length(Path file) throws IOException {
    try (InputStream in = bytes(file)) {
      return in.transferTo(OutputStream.nullOutputStream());
    }
  }
}
