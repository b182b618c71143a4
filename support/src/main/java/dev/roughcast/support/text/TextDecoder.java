package dev.roughcast.support.text;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;

/** Decodes a text file as editors and spreadsheets save it. */
public final class TextDecoder {
  private TextDecoder() {}

  /**
   * Returns the text, without a byte-order mark and with LF line ends.
   *
   * <p>UTF-16 and UTF-32 are known by their mark, or by the zero bytes of a first character that is
   * ASCII. Anything else is UTF-8 if it is valid as that, and otherwise Windows-1252.
   */
  public static String decode(byte[] bytes) {
    String text;
    Optional<Charset> wide = wideCharset(bytes);
    if (wide.isPresent()) {
      text = new String(bytes, wide.get());
    } else {
      try {
        text = StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      } catch (CharacterCodingException notUtf8) {
        text = new String(bytes, Charset.forName("windows-1252"));
      }
    }
    int start = 0;
    while (text.startsWith("\uFEFF", start)) {
      start++;
    }
    return text.substring(start).replace("\r\n", "\n").replace('\r', '\n');
  }

  /** Returns UTF-16 or UTF-32, if the first four bytes show it. */
  public static Optional<Charset> wideCharset(byte[] bytes) {
    int[] b = new int[4];
    Arrays.setAll(b, i -> i < bytes.length ? bytes[i] & 0xff : -1);
    if (b[0] == 0 && b[1] == 0) {
      return Optional.of(Charset.forName("UTF-32BE"));
    }
    if (b[2] == 0 && b[3] == 0) {
      return Optional.of(Charset.forName("UTF-32LE"));
    }
    if (b[0] == 0 || (b[0] == 0xfe && b[1] == 0xff)) {
      return Optional.of(StandardCharsets.UTF_16BE);
    }
    if (b[1] == 0 || (b[0] == 0xff && b[1] == 0xfe)) {
      return Optional.of(StandardCharsets.UTF_16LE);
    }
    return Optional.empty();
  }
}
