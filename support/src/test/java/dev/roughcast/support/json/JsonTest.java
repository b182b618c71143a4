package dev.roughcast.support.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JsonTest {
  @Test
  void eachKeyHasALineAndAListAddsNone() {
    Map<String, Object> value = new LinkedHashMap<>();
    value.put("a", List.of(1, Map.of("b", Map.of()), List.of(), true));
    value.put("c", Map.of("d", "e"));
    assertThat(Json.of(value))
        .isEqualTo(
            """
            {
              "a": [1, {
                "b": {}
              }, [], true],
              "c": {
                "d": "e"
              }
            }
            """);
  }

  @Test
  void numbersAreAsJavaPrintsThemOrNull() {
    assertThat(Json.of(Arrays.asList(1.0, 1e-7, 0.1f, Long.MIN_VALUE, Double.NaN, -1 / 0.0, null)))
        .isEqualTo("[1.0, 1.0E-7, 0.1, -9223372036854775808, null, null, null]\n");
  }

  @Test
  void everyCharacterIsWrittenInAsciiAndReadBack() {
    StringBuilder text = new StringBuilder();
    StringBuilder escaped = new StringBuilder();
    for (int c = 0; c <= Character.MAX_VALUE; c++) {
      text.append((char) c);
      if (c < ' ' || c > '~') {
        escaped.append(String.format("\\u%04x", c));
      } else {
        escaped.append(c == '"' || c == '\\' ? "\\" : "").append((char) c);
      }
    }
    String json = Json.of(Map.of("\u00e9\n", text));
    assertThat(json).isEqualTo("{\n  \"\\u00e9\\u000a\": \"" + escaped + "\"\n}\n");
    assertThat(JsonReader.read(json)).isEqualTo(Map.of("\u00e9\n", text.toString()));
  }

  @Test
  void wholeNumbersAreReadAsLongIfTheyFit() {
    assertThat(JsonReader.read("[1, 1.0, 18446744073709551615, null, false,]"))
        .isEqualTo(Arrays.asList(1L, 1.0, 0x1p64, null, false));
  }

  @Test
  void aRefusalSaysWhatIsWrongInPlainWords() {
    Map.of(
            " ",
            "it is empty",
            "{\"a\": [1",
            "it ends too soon",
            "{\"a\": ?}",
            "unexpected text at position 6",
            "{} {}",
            "unexpected text at position",
            "[".repeat(100_000),
            "it is nested too deeply")
        .forEach(
            (text, message) ->
                assertThatThrownBy(() -> JsonReader.read(text))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageStartingWith(message));
  }
}
