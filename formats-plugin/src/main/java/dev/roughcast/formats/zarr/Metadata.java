package dev.roughcast.formats.zarr;

import dev.roughcast.api.error.InputException;
import dev.roughcast.support.json.JsonReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A JSON object of a store. A member that is absent, or of another kind, reads as empty. */
record Metadata(Map<?, ?> members) {
  /** Room for the consolidated metadata of thousands of arrays. More would crowd a small heap. */
  private static final long LONGEST = 16_000_000;

  /** A string, or else one of the words that Python writes for numbers that JSON lacks. */
  private static final Pattern STRING_OR_WORD =
      Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|(NaN|-?Infinity)");

  /** Reads a file, if it is there. */
  static Metadata read(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return new Metadata(Map.of());
    }
    if (Files.size(file) > LONGEST) {
      throw new InputException(
          file
              + " holds more than 16 MB of metadata; save the array that you want in a store of its"
              + " own");
    }
    String json =
        STRING_OR_WORD
            .matcher(new String(Files.readAllBytes(file), StandardCharsets.UTF_8))
            .replaceAll(match -> match.group(1) == null ? "$0" : "\"$1\"");
    if (JsonReader.read(json) instanceof Map<?, ?> members) {
      return new Metadata(members);
    }
    throw new IllegalArgumentException(file.getFileName() + " is no JSON object");
  }

  static Metadata of(@Nullable Object value) {
    return new Metadata(value instanceof Map<?, ?> members ? members : Map.of());
  }

  Optional<Object> find(String key) {
    return Optional.ofNullable(members.get(key));
  }

  Metadata object(String key) {
    return of(members.get(key));
  }

  String text(String key) {
    return members.get(key) instanceof String text ? text : "";
  }

  List<?> list(String key) {
    return members.get(key) instanceof List<?> items ? items : List.of();
  }

  List<Metadata> objects(String key) {
    return list(key).stream().map(Metadata::of).toList();
  }

  long[] wholes(String key) {
    return list(key).stream().mapToLong(Long.class::cast).toArray();
  }

  /** Returns the settings of a codec, a chunk grid or the like, in version 3. */
  Metadata configuration() {
    return object("configuration");
  }
}
