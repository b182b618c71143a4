package dev.roughcast.support.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads JSON as maps, lists and scalars. */
public final class JsonReader {
  /** These slips of a file that was edited by hand leave no doubt of what was meant. */
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_LEADING_ZEROS_FOR_NUMBERS)
          .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
          .enable(JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER)
          .build();

  private JsonReader() {}

  /**
   * Returns the one value in a text: a {@code Map} in the text's order, a {@code List}, a {@code
   * String}, a {@code Boolean}, null, a {@code Long} for a whole number that fits one, or a {@code
   * Double}.
   *
   * @throws IllegalArgumentException if the text is not JSON, with a message fit for a user
   */
  public static @Nullable Object read(String text) {
    try (JsonParser in = FACTORY.createParser(text)) {
      start(in);
      Object value = value(in);
      if (in.nextToken() != null) {
        throw new JsonParseException(in, "a second value");
      }
      return value;
    } catch (JsonProcessingException e) {
      throw refusal(e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Reads a text of one or more values, without holding its longest list. NaN and Infinity, which
   * Python writes, count as numbers.
   *
   * @param list the member of an outermost object whose items are passed on one at a time
   * @param items takes each of those items
   * @param values then takes the outermost value, in which that list is empty
   * @throws IllegalArgumentException if the text is not JSON, with a message fit for a user
   */
  public static void stream(
      Reader text, String list, Consumer<@Nullable Object> items, Consumer<@Nullable Object> values)
      throws IOException {
    JsonFactory factory =
        FACTORY.rebuild().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();
    try (JsonParser in = factory.createParser(text)) {
      start(in);
      do {
        values.accept(
            in.isExpectedStartObjectToken() ? streamedObject(in, list, items) : value(in));
      } while (in.nextToken() != null);
    } catch (JsonProcessingException e) {
      throw refusal(e);
    }
  }

  private static Map<String, @Nullable Object> streamedObject(
      JsonParser in, String list, Consumer<@Nullable Object> items) throws IOException {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    while (in.nextToken() != JsonToken.END_OBJECT) {
      String key = in.getText();
      if (in.nextToken() == JsonToken.START_ARRAY && key.equals(list)) {
        while (in.nextToken() != JsonToken.END_ARRAY) {
          items.accept(value(in));
        }
        members.put(key, List.of());
      } else {
        members.put(key, value(in));
      }
    }
    return members;
  }

  private static void start(JsonParser in) throws IOException {
    if (in.nextToken() == null) {
      throw new IllegalArgumentException("it is empty");
    }
  }

  /** Jackson's own messages name its classes and settings. Those of its limits have no place. */
  private static IllegalArgumentException refusal(JsonProcessingException fault) {
    if (fault instanceof JsonEOFException) {
      return new IllegalArgumentException("it ends too soon", fault);
    }
    JsonLocation place = fault.getLocation();
    return new IllegalArgumentException(
        place == null
            ? "it is nested too deeply, or a value is too long"
            : "unexpected text at position " + place.getCharOffset(),
        fault);
  }

  /** Reads the value that starts at the parser's current token. */
  private static @Nullable Object value(JsonParser in) throws IOException {
    return switch (in.currentToken()) {
      case START_OBJECT -> object(in);
      case START_ARRAY -> array(in);
      case VALUE_STRING -> in.getText();
      case VALUE_TRUE, VALUE_FALSE -> in.getBooleanValue();
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> number(in);
      default -> null;
    };
  }

  private static Number number(JsonParser in) throws IOException {
    JsonParser.NumberType type = in.getNumberType();
    if (type == JsonParser.NumberType.INT || type == JsonParser.NumberType.LONG) {
      return in.getLongValue();
    }
    return in.getDoubleValue();
  }

  private static Map<String, @Nullable Object> object(JsonParser in) throws IOException {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    while (in.nextToken() != JsonToken.END_OBJECT) {
      String key = in.getText();
      in.nextToken();
      members.put(key, value(in));
    }
    return members;
  }

  private static List<@Nullable Object> array(JsonParser in) throws IOException {
    List<@Nullable Object> members = new ArrayList<>();
    while (in.nextToken() != JsonToken.END_ARRAY) {
      members.add(value(in));
    }
    return members;
  }
}
