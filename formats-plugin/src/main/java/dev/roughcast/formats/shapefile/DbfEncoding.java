package dev.roughcast.formats.shapefile;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The encoding of a dBASE table's text, which matters for the names of its attributes.
 *
 * @param stated what the .cpg or the table's header says, if Java knows it
 */
record DbfEncoding(Optional<Charset> stated) {
  /** The code pages of the header's commoner language drivers, other than Windows-1252. */
  private static final Map<Integer, String> LANGUAGES =
      Map.of(
          0x01, "437", 0x02, "850", 0x13, "932", 0x26, "866", 0x4d, "936", 0x64, "852", 0x65, "866",
          0xc8, "1250", 0xc9, "1251", 0xcb, "1253");

  /** Reads a .cpg's text, such as "UTF-8", "1252", "ANSI 1251" or "88591", or else the driver. */
  static DbfEncoding of(String codePage, int language) {
    String name =
        codePage.isEmpty()
            ? LANGUAGES.getOrDefault(language, "")
            : codePage.replaceFirst("(?i)^(ANSI|OEM) *", "");
    return new DbfEncoding(
        Stream.of("windows-" + name, "cp" + name, name.replaceFirst("^8859-?", "ISO-8859-"))
            .filter(any -> any.matches("\\p{Alnum}[-\\w]*") && Charset.isSupported(any))
            .findFirst()
            .map(Charset::forName));
  }

  /** Text in no stated encoding is UTF-8 if it is valid as that, and otherwise Windows-1252. */
  String decode(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, stated.orElse(StandardCharsets.UTF_8));
    return stated.isEmpty() && text.indexOf('\ufffd') >= 0
        ? new String(bytes, from, to - from, Charset.forName("windows-1252"))
        : text;
  }
}
