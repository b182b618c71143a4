package dev.roughcast.formats.xlsx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roughcast.api.Spec;
import dev.roughcast.api.data.Table;
import dev.roughcast.api.format.Format;
import dev.roughcast.engine.Roughcast;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reads a workbook that openpyxl wrote; make.py beside it says what it holds. */
class XlsxFormatTest {
  private static final Path BOOK = Path.of("src/test/resources/tables/wells.xlsx");
  private static final Spec XLSX = Spec.of("xlsx");

  private static Table read(Spec spec, Path file) throws IOException {
    return Roughcast.load().create(Format.KIND, spec, 2).readTable(file);
  }

  @Test
  void findsTheTableAndSaysWhatItLeftOut() throws IOException {
    Table table = read(XLSX, BOOK);
    assertThat(table.columns()).startsWith("site", "x", "y", "value");
    assertThat(table.numbers(3)).isEqualTo(new double[] {10.5, 12, Double.NaN});
    assertThat(String.join("\n", table.warnings())).contains("row 4", "row 9", "--sheet");
    assertThatThrownBy(() -> table.numbers(4))
        .hasMessageContainingAll("row 7", "spreadsheet's error");
    assertThatThrownBy(() -> table.numbers(5)).hasMessageContaining("no stored result");
  }

  @Test
  void aSheetIsPickedByNameOrNumber() throws IOException {
    assertThat(read(XLSX.with("sheet", "other"), BOOK).numbers(1)).containsExactly(0.125);
    assertThat(read(XLSX.with("sheet", 2), BOOK).numbers(1)).containsExactly(0.125);
    assertThatThrownBy(() -> read(XLSX.with("sheet", "well"), BOOK))
        .hasMessageContaining("wells, other");
  }

  @Test
  void refusesAFileThatIsCutOffOrInflatesHugely(@TempDir Path folder) throws IOException {
    Path file =
        Files.write(folder.resolve("b.xlsx"), Arrays.copyOf(Files.readAllBytes(BOOK), 2000));
    assertThatThrownBy(() -> read(XLSX, file)).hasMessageContaining("b.xlsx is cut off");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      zip.write(new byte[33 << 20]);
    }
    assertThatThrownBy(() -> read(XLSX, file)).hasMessageContaining("inflates to more than");
  }

  @Test
  void aDateIsItsCountOfDaysAsANumberAndItselfAsText() throws IOException {
    Table table = read(XLSX, BOOK.resolveSibling("dates.xlsx"));
    assertThat(table.text(0)).containsExactly("1987-06-03", "", "2001-01-01T14:30:00");
    assertThat(table.numbers(0)[0]).isEqualTo(31_931);
    assertThat(table.text(1)).containsExactly("1.5", "2.0", "3.0");
  }
}
