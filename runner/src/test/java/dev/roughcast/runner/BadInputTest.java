package dev.roughcast.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
  private Cli cli;

  @BeforeEach
  void writeScenario(@TempDir Path folder) throws IOException {
    cli = new Cli(folder);
    cli.write("s.yaml", Cli.SMALL);
  }

  private String refuseText(String text) throws IOException {
    cli.write("s.yaml", text);
    return cli.refuse("run", "@s.yaml", "-o", "@out.npy");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '\'',
      textBlock =
          """
          smoothness: 0.4 | smoothness: -1 | s.yaml:5: model.kernel.smoothness must be above 0 and at most 50; got -1
          smoothness: 0.4 | smoothness: .nan | s.yaml:5: model.kernel.smoothness must be a finite number
          smoothness: 0.4 | smoothness: 0,4 | s.yaml:5: model.kernel.smoothness must be a number, with a point
          smoothness: 0.4 | smoothness: | s.yaml:5: model.kernel.smoothness has no value
          smoothness: 0.4 | amplitude: 2 | s.yaml:3: model.kernel.smoothness is missing
          smoothness: 0.4 | smothness: 1 | s.yaml:5: model.kernel.smothness: no key "smothness"; did you mean "smoothness"?
          smoothness: 0.4 | scale: 1 | s.yaml:6: model.kernel.scale is given twice, first on line 5
          type: matern | type: matren | s.yaml:4: model.kernel.type: no kernel "matren"; did you mean "matern"? Installed:
          type: matern | kind: matern | s.yaml:3: model.kernel must name a kernel
          scale: 0.1 | anisotropy: {ratios: [1, 2]} | s.yaml:6: model.kernel.anisotropy.ratios must have 1 number in 2-D
          variance: 1} | variance: 1, amplitude: 1} | s.yaml:9: model.volatility.field.kernel.variance and amplitude both
          type: gaussian | type: power-exponential, exponent: -1 | s.yaml:9: model.volatility.field.kernel: the kernel is not square-integrable
          variance: 1}} | variance: 1}, scheme: {type: hybrid, kappa: 1.5}} | s.yaml:9: model.volatility.field.scheme.kappa must be a whole number
          variance: 1}} | variance: 1}, scheme: {type: hybrid, reach: 1e5}} | s.yaml:10: grid is too large for memory
          [21, 11] | [200000, 200000] | s.yaml:10: grid is too large for memory
          [21, 11] | [1e300, 1e300] | s.yaml:10: grid.points may be at most 2e9
          [21, 11] | [21, 0] | s.yaml:10: grid.points must be at least 1; got 0
          [21, 11] | [21] | s.yaml:10: grid.min must have one number per axis
          [1, 0.5] | [1, -0.5] | s.yaml:10: grid.max must be above min on axis y
          [21, 11]} | [21, 11 | s.yaml:11: this is not valid YAML
          seed: 3 | sede: 3 | s.yaml:11: sede: no key "sede"; did you mean "seed"?
          seed: 3 | seed: 99999999999999999999 | s.yaml:11: seed must be a whole number that fits 64 bits
          seed: 3 | samples: 0 | s.yaml:11: samples must be at least 1
          seed: 3 | version: 2 | s.yaml:11: version 2 is newer than this release reads
          """)
  void namesFileLineKeyAndRemedy(String good, String bad, String message) throws IOException {
    assertThat(Cli.SMALL).contains(good);
    assertThat(refuseText(Cli.SMALL.replace(good, bad))).startsWith(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          run @none.yaml | none.yaml: there is no such file
          run @. | this is a folder
          run @s.yaml -o @no/a.npy | cannot write no/a.npy: there is no folder
          run @s.yaml -o @a.npy -o @b.pgn | did you mean "png"?
          run @s.yaml -o volatilty=@a.npy | did you mean "volatility"?
          run @s.yaml -o @a.npy --no-output | contradict
          run @s.yaml -o @a.npy --samples 1000000000000000 | is free there
          run @s.yaml --no-output --samples 0 | --samples: samples must be at least 1
          run @s.yaml --no-output --threads 0 | threads must be from 1 to 1024
          run @s.yaml --no-output --seed x | --seed
          run @s.yaml --no-output --set model.kernel.scale=0 | --set model.kernel.scale=0: model.kernel.scale must be above 0
          run @s.yaml --no-output --set scale | write KEY=VALUE
          explain @s.yaml --set model.volatility={type:\tformula,formula:\tx-1} | sigma must be finite and at least 0
          list kernal | did you mean "kernel"?
          describe hybird | did you mean "hybrid"?
          list --plugins @none | none does not exist
          simulate | Usage: roughcast
          """)
  void refusesBadArguments(String line, String message) throws IOException {
    String[] args =
        Arrays.stream(line.split(" ", -1))
            .map(arg -> arg.replace('\t', ' '))
            .toArray(String[]::new);
    assertThat(cli.refuse(args)).contains(message);
  }

  @Test
  void aDamagedScenarioIsReadOrRefusedButNeverCrashes() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    String noise = "{}[]:,-&*!|>'\"#%? \n\t\\ae";
    Set<Integer> exits = new TreeSet<>();
    for (int n = 0; n < 250; n++) {
      int at = random.nextInt(Cli.SMALL.length() - 3);
      String text =
          Cli.SMALL.substring(0, at)
              + noise.charAt(random.nextInt(noise.length()))
              + Cli.SMALL.substring(at + random.nextInt(3));
      cli.write("s.yaml", text);
      Cli.Result result = cli.run("explain", "@s.yaml", "--set", "grid.points=[3, 3]");
      assertThat(result.exit()).as("%s%s", text, result.err()).isIn(0, 2);
      exits.add(result.exit());
    }
    assertThat(exits).containsExactly(0, 2);
  }
}
