package dev.roughcast.support.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void decodesWithOrWithoutAMark(String encoding) {
    for (String mark : List.of("", "\uFEFF")) {
      assertThat(TextDecoder.decode((mark + "a: é\r\nb\r").getBytes(Charset.forName(encoding))))
          .isEqualTo("a: é\nb\n");
    }
  }

  @Test
  void fallsBackToWindows1252() {
    assertThat(TextDecoder.decode("# Matérn".getBytes(Charset.forName("windows-1252"))))
        .isEqualTo("# Matérn");
  }

  @Test
  void suggestsOnlyNearNames() {
    List<String> known = List.of("matern", "gaussian", "power-law");
    assertThat(Spelling.nearest("matren", known)).contains("matern");
    assertThat(Spelling.nearest("Power_Law", known)).contains("power-law");
    assertThat(Spelling.nearest("gauss", known)).contains("gaussian");
    assertThat(Spelling.nearest("cauchy", known)).isEmpty();
  }

  @Test
  void wordsNumbers() {
    assertThat(Stream.of(0.0, -1.0, 0.1 + 0.2, 1234567.0, 2.5e-7, 1e20).map(NumberText::number))
        .containsExactly("0", "-1", "0.3", "1234570", "2.5e-7", "1e20");
    assertThat(NumberText.bytes(1.536e9)).isEqualTo("1.54 GB");
  }
}
