package dev.roughcast.formats.table;

import dev.roughcast.support.text.TextDecoder;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Opens text files of any size in the encodings that {@link TextDecoder} knows. */
public final class TextFiles {
  private TextFiles() {}

  /** Returns a file's encoding. */
  public static Charset charset(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      Optional<Charset> wide = TextDecoder.wideCharset(in.readNBytes(4));
      if (wide.isPresent()) {
        return wide.get();
      }
    }
    try (Reader strict = Files.newBufferedReader(file)) {
      strict.transferTo(Writer.nullWriter());
      return StandardCharsets.UTF_8;
    } catch (CharacterCodingException notUtf8) {
      return Charset.forName("windows-1252");
    }
  }

  /** Opens a file just after any byte-order mark. */
  public static Reader open(Path file, Charset charset) throws IOException {
    Reader reader = new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset));
    do {
      reader.mark(1);
    } while (reader.read() == 0xfeff);
    reader.reset();
    return reader;
  }
}
