package dev.roughcast.runner.print;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  @Test
  void showsTheTimeLeftAndWipesItself() {
    StringWriter text = new StringWriter();
    AtomicLong clock = new AtomicLong();
    try (ProgressBar bar = new ProgressBar(new PrintWriter(text), clock::get)) {
      clock.set(TimeUnit.SECONDS.toNanos(10));
      bar.show(10, 100);
      bar.show(11, 100);
      assertThat(text).hasToString("\r[###---------------------------] 10/100  1:30 left");
    }
    assertThat(text.toString()).matches("\r.*left\r +\r");
  }
}
