package dev.roughcast.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.roughcast.api.Spec;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunTest {
  @TempDir Path folder;

  private static Run run(Spec model) {
    return Fakes.roughcast().plan(model, Fakes.GRID).newRun().threads(4);
  }

  private List<String> files() throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      return all.map(path -> path.getFileName().toString()).sorted().toList();
    }
  }

  @Test
  void deliversSamplesInOrderAndSummarisesThem() throws IOException {
    RunResult result = run(Spec.of("counter")).samples(301).output(folder.resolve("a.TXT")).start();
    assertThat(Files.readAllLines(folder.resolve("a.TXT")))
        .isEqualTo(IntStream.range(0, 301).mapToObj(String::valueOf).toList());
    assertThat(result.mean()).isCloseTo(150, within(1e-10));
    assertThat(result.sd()).isCloseTo(Math.sqrt((301 * 301 - 1) / 12.0), within(1e-10));
    assertThat(result.max()).isEqualTo(300);
  }

  @Test
  void aFailureLeavesTheOldFileAndNoNewOne() throws IOException {
    Path old = Files.writeString(folder.resolve("a.txt"), "old");
    Run faulty =
        run(Spec.of("counter").with("fail-at", 41))
            .samples(100)
            .output(old)
            .output(folder.resolve("b.txt"));
    assertThatThrownBy(faulty::start).hasMessage("a fault in a plugin");
    Run full =
        run(Spec.of("counter"))
            .samples(600)
            .output(old)
            .report(folder.resolve("c.txt"), result -> "done");
    assertThatThrownBy(full::start)
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageEndingWith("a.txt: No space left on device");
    assertThat(files()).containsExactly("a.txt");
    assertThat(old).hasContent("old");
  }

  @Test
  void anInputIsNotReplacedEvenThroughALink() throws IOException {
    Path input = Files.writeString(folder.resolve("in.txt"), "data");
    Path link = Files.createSymbolicLink(folder.resolve("link.txt"), input);
    assertThatThrownBy(run(Spec.of("counter")).protect(input).output(link)::start)
        .hasMessageContaining("is an input");
    assertThat(input).hasContent("data");
  }

  @Test
  void oneFileCannotBeTwoOutputs() throws IOException {
    Run run =
        run(Spec.of("counter")).output(folder.resolve("a.txt")).output(folder.resolve("./a.txt"));
    assertThatThrownBy(run::start).hasMessageContaining("named twice");
    assertThat(files()).isEmpty();
  }

  @Test
  void anInterruptStopsTheRun() {
    Thread caller = Thread.currentThread();
    Run run =
        run(Spec.of("counter"))
            .samples(Long.MAX_VALUE)
            .onSample((index, sample) -> caller.interrupt());
    assertThatThrownBy(run::start).isInstanceOf(CancellationException.class);
    assertTrue(Thread.interrupted());
  }

  @Test
  void withoutASeedEachRunDrawsItsOwnAndRecordsIt() {
    RunResult result = run(Spec.of("counter")).start();
    assertThat(result.runRecord())
        .containsEntry("seed", result.seed())
        .containsEntry("release", Roughcast.release());
    assertThat(run(Spec.of("counter")).start().seed()).isNotEqualTo(result.seed());
  }
}
