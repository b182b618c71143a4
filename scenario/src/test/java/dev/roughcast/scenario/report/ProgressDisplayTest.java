package dev.roughcast.scenario.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgressDisplayTest {
  private final StringWriter text = new StringWriter();
  private final AtomicLong clock = new AtomicLong();

  private ProgressDisplay display(boolean terminal, String activity) {
    return new ProgressDisplay(new PrintWriter(text), terminal, activity, clock::get);
  }

  private void tickAt(ProgressDisplay display, long seconds) {
    clock.set(TimeUnit.SECONDS.toNanos(seconds));
    display.tick();
  }

  @Test
  void aTerminalShowsTheTimeLeftAndIsWiped() {
    try (ProgressDisplay display = display(true, "simulating")) {
      display.show(10, 100);
      tickAt(display, 10);
      assertThat(text)
          .hasToString("\r[###---------------------------] 10/100, about 1 min 30 s left");
    }
    assertThat(text.toString()).matches("\r.*left\r +\r");
  }

  @Test
  void aLogHasNothingOfAShortStepAndFewLinesOfALongOne() {
    try (ProgressDisplay display = display(false, "planning")) {
      tickAt(display, 14);
      assertThat(text.toString()).isEmpty();
      LongStream.rangeClosed(15, 86_400).forEach(second -> tickAt(display, second));
    }
    assertThat(text.toString().lines())
        .startsWith(
            "progress: planning for 15 s",
            "progress: planning for 30 s",
            "progress: planning for 1 min 0 s")
        .hasSizeBetween(140, 160);
  }

  @Test
  void thePartsThatAResumedRunSkipsDoNotShortenTheTimeLeft() {
    try (ProgressDisplay display = display(false, "simulating")) {
      for (long second = 1; second <= 15; second++) {
        display.show(900_000 + second, 1_000_015);
        tickAt(display, second);
      }
    }
    assertThat(text.toString().lines())
        .containsExactly(
            "progress: simulating for 15 s, 900015 of 1000015 done, about 1 day 3 h left");
  }

  @ParameterizedTest
  @CsvSource({
    "1.234, 1.23 s",
    "3599.6, 1 h 0 min",
    "7500, 2 h 5 min",
    "273600, 3 days 4 h",
    "7e7, 2 years 80 days"
  })
  void aLongTimeReadsInItsOwnUnits(double seconds, String words) {
    assertThat(Durations.of(seconds)).isEqualTo(words);
  }
}
