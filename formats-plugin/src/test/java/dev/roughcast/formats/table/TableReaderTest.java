package dev.roughcast.formats.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roughcast.api.data.Table;
import dev.roughcast.api.error.InputException;
import dev.roughcast.support.table.Columns;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings("StringConcatToTextBlock") // line ends are what these files differ in
class TableReaderTest {
  private static final Dialect FOUND =
      new Dialect(Optional.empty(), Optional.empty(), Optional.empty());

  @TempDir Path folder;

  private Columns read(byte[] bytes, Dialect dialect) throws IOException {
    Path file = Files.write(folder.resolve("t.csv"), bytes);
    return new Columns(TableReader.read(file, dialect, held -> {}), file);
  }

  private double[] column(String text, String name, Dialect dialect) throws IOException {
    Columns columns = read(text.getBytes(StandardCharsets.UTF_8), dialect);
    return columns.table().numbers(columns.find("key", name));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y,v\n1,2,0.5\n3,4,NA\n5,6,-12.25",
        "X;Y;V\r\n1;2;0,5\r\n;;\r\n3;4;\r\n5;6;-12,25\r\n",
        "x\ty\tv\r1\t2\t0,5\r3\t4\tnan\r5\t6\t-12,25\r",
        "Survey of 2020, east bank\n\n"
            + "\"\",\"x\",\"y\",\"v\",\"note\"\n"
            + "\"1\",1,2,.5,\"a, b\"\n"
            + "\"2\",3,4,NA,\"two\n"
            + "lines\"\n"
            + "\"3\",5,6,-1225e-2,\u00e9\n",
        "# x y v\n  1   2  5.0e-01\n3 4 nan\n# moved\n5 6 -12.25\n",
        "Title,,\nx, y, v\nm,m,ppm\n1, 2, \"0.5\"\n3, 4, #N/A\n5, 6, -12.25\n,,\n",
        "sep=;\nx;y;v;\n1;2;0.5;\n3;4;;\n5;6;-12.25\n",
        "x,y,v\n1,2,\"0,5\"\n3,4,\n5,6,\"-12,25\"\n",
        "x,y,v,2020\n1,2,0.5,1\n3,4,-,1\n5,6,-12.25,1\n"
      })
  void aFileAsPeopleSaveItReadsLikeACleanOne(String text) throws IOException {
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252")) {
      for (String mark : charset.startsWith("UTF") ? List.of("", "\ufeff") : List.of("")) {
        Columns columns = read((mark + text).getBytes(Charset.forName(charset)), FOUND);
        assertThat(columns.table().numbers(columns.find("", "x"))).containsExactly(1, 3, 5);
        assertThat(columns.table().numbers(columns.find("", "v")))
            .isEqualTo(new double[] {0.5, Double.NaN, -12.25});
      }
    }
  }

  @Test
  void aFileWithoutAHeaderKeepsItsFirstRow() throws IOException {
    assertThat(column("1,2\n3,4\n", "2", FOUND)).containsExactly(2, 4);
    assertThat(column("x\n1.5\n2\n", "x", FOUND)).containsExactly(1.5, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "x,v/1,2/3,1d/@row 3, column \"v\": \"1d\" is not a finite number",
        "x,v/1,oops/3,4/5,6/@row 2, column \"v\"",
        "x,v/1,1e999/@not a finite number",
        "x,v/1,2/3,4/3,4,5/@row 4 has 3 cells",
        "x,y,v/1,2,3/1,2,3/3,4@column \"v\" is cut off",
        "x,v/1,\"1,234\"/@decimal: comma",
        "x,y,v/502 829,7,6 201 022/@6 201 022",
        "x;v/1,5;1.234/@number of thousands",
        "x;v/1;1,5/2;2.5/@another mark",
        "x;v/1;1.234.567/@separate thousands",
        "v,x/1,2/#DIV!,3/4,5/@spreadsheet's error",
        "x,v,v/1,2,3/@2 columns called",
        "x,w/1,2/@one of: x, w",
        "x,v/@no numbers"
      })
  void neverMisreadsSilently(String text, String message) {
    assertThatThrownBy(() -> column(text.replace('/', '\n'), "v", FOUND))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("t.csv")
        .hasMessageContaining(message);
  }

  @Test
  void theUserSettlesADoubt() throws IOException {
    assertThat(
            column(
                "x;v\n1;1.234,5\n2;-9999\n",
                "v",
                new Dialect(Optional.empty(), Optional.of(','), Optional.of(-9999.0))))
        .isEqualTo(new double[] {1234.5, Double.NaN});
    assertThat(
            column(
                "x,v\n1,\"1,234\"\n",
                "v",
                new Dialect(Optional.empty(), Optional.of('.'), Optional.empty())))
        .containsExactly(1234);
  }

  @Test
  @Tag("study")
  void aDamagedFileIsReadOrRefused() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    byte[] noise = ",;\"\n\r\t #.-e0\0".getBytes(StandardCharsets.US_ASCII);
    int refused = 0;
    for (int trial = 0; trial < 1500; trial++) {
      byte[] bytes =
          Arrays.copyOf(
              "# t\nx,y,v\n1,2,0.5\n3,4,\"7\"\n5,6,1e2\n".getBytes(StandardCharsets.US_ASCII),
              random.nextInt(1, 36));
      for (int slip = 0; slip < 3; slip++) {
        bytes[random.nextInt(bytes.length)] = noise[random.nextInt(noise.length)];
      }
      try {
        Table table = read(bytes, FOUND).table();
        assertThat(table.numbers(0)).hasSize(table.rows());
      } catch (InputException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(100, 1400);
  }

  private Table table(String text) throws IOException {
    return read(text.replace('/', '\n').getBytes(StandardCharsets.UTF_8), FOUND).table();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "s,x,v/a,1,10/b,4,12/Total,5,22@2@row 4 is labelled",
        "x,y,v/1,2,10/4,3,12/Total,,22/Mean,,11@2@row 4 is labelled",
        "s,x,v/a,1,10/b,4,12/Total,3,7@3@but is read as data",
        "x,v/1,10/4,12/2,3/7,25@4@has no label",
        "east,north,v/m,m,ppm/1,2,3/4,5,7@2@taken for units",
        "x,y,v/-,-,kg/1,2,3/4,5,7@2@taken for units",
        "x,y,v/-,-,-/1,2,3/4,5,7@2@taken for units",
        "x,y,v,s/-,-,-,/1,2,3,a/4,5,7,b@2@taken for units",
        "x y v/4 1 2 3/9 4 5 7@2@as R writes it"
      })
  void aRowThatMayNotBeDataIsNamed(String text, int rows, String warning) throws IOException {
    Table table = table(text);
    assertThat(table.numbers(table.columns().indexOf("v"))).hasSize(rows);
    assertThat(table.warnings().get(0)).contains(warning);
  }

  @Test
  void unquotedRowNumbersAndPlainThousandsAreRead() throws IOException {
    assertThat(column("x y v\n1 7 8 9\n2 4 5 6\n", "x", FOUND)).containsExactly(7, 4);
    assertThat(column("x;v\n1;1.234,5\n2;7,25\n", "v", FOUND)).containsExactly(1234.5, 7.25);
  }
}
