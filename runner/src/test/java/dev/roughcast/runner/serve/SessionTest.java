package dev.roughcast.runner.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.roughcast.api.Arguments;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.runner.serve.wire.Members;
import dev.roughcast.runner.serve.wire.MessageReader;
import dev.roughcast.runner.serve.wire.RawArray;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Speaks the protocol as docs/protocol.md gives it. */
class SessionTest {
  private static final Roughcast ROUGHCAST = Roughcast.load();
  private static final String MODEL =
      "{'type': 'gaussian', 'covariance': {'type': 'exponential', 'scale': 3}}";

  /** Reads the arrays of a queue, and waits for more. */
  private static final class QueuedInput extends InputStream {
    private final BlockingQueue<byte[]> queue;
    private ByteArrayInputStream current = new ByteArrayInputStream(new byte[0]);

    QueuedInput(BlockingQueue<byte[]> queue) {
      this.queue = queue;
    }

    private ByteArrayInputStream filled() {
      while (current.available() == 0) {
        current = new ByteArrayInputStream(Uninterruptibles.takeUninterruptibly(queue));
      }
      return current;
    }

    @Override
    public int read() {
      return filled().read();
    }

    @Override
    public int read(byte[] bytes, int from, int length) {
      return length == 0 ? 0 : filled().read(bytes, from, length);
    }
  }

  /** A client of a session on another thread. */
  private static final class Client implements AutoCloseable {
    private final CountDownLatch ended = new CountDownLatch(1);
    private final OutputStream requests;
    private final MessageReader replies;
    private final FutureTask<Boolean> session;
    private final List<Members> values = new ArrayList<>();

    Client(Roughcast roughcast, long planBytes) throws IOException {
      PipedInputStream in = new PipedInputStream(1 << 20);
      // A piped stream takes the end of the last thread that wrote to it for the end of the stream.
      BlockingQueue<byte[]> written = new LinkedBlockingQueue<>();
      InputStream back = new QueuedInput(written);
      OutputStream out =
          new ByteArrayOutputStream() {
            @Override
            public synchronized void flush() {
              written.add(toByteArray());
              reset();
            }
          };
      requests = new PipedOutputStream(in);
      replies = new MessageReader(back);
      session =
          new FutureTask<>(
              () -> {
                new Session(new Service(roughcast, planBytes), in, out, ended::countDown).run();
                return true;
              });
      new Thread(session).start();
      assertThat(back.readNBytes(26))
          .asString(StandardCharsets.US_ASCII)
          .isEqualTo("roughcast messages follow\n");
      assertThat(next().whole("protocol")).contains(1L);
    }

    Client() throws IOException {
      this(ROUGHCAST, 1 << 30);
    }

    void send(String json, double... numbers) throws IOException {
      byte[] header = json.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
      ByteBuffer bytes =
          ByteBuffer.allocate(4 + header.length + 8 * numbers.length)
              .order(ByteOrder.LITTLE_ENDIAN);
      bytes.putInt(header.length).put(header).asDoubleBuffer().put(numbers);
      requests.write(bytes.array());
      requests.flush();
    }

    Members next() throws IOException {
      return replies.read().orElseThrow().members();
    }

    Members last() throws IOException {
      values.clear();
      while (true) {
        Members reply = next();
        if (reply.find("values").isPresent()) {
          values.add(reply.object("values"));
        } else if (reply.find("progress").isEmpty()) {
          return reply;
        }
      }
    }

    Members result(String json, double... numbers) throws IOException {
      send(json, numbers);
      Members reply = last();
      assertThat(reply.find("error")).isEmpty();
      return reply.object("result");
    }

    Members error(String json) throws IOException {
      send(json);
      return last().object("error");
    }

    double[] layer(String name) {
      return values.stream()
          .flatMapToDouble(part -> Arrays.stream(part.object("layers").array(name).values()))
          .toArray();
    }

    @Override
    public void close() throws IOException {
      requests.close();
    }
  }

  private static double[] expected(long first, long count) {
    Sampler sampler =
        ROUGHCAST
            .plan(
                Spec.of("gaussian").with("covariance", Spec.of("exponential").with("scale", 3)),
                Grid.spaced(new double[2], new double[] {1, 1}, new int[] {90, 80}))
            .sampler(7);
    return LongStream.range(first, first + count)
        .mapToObj(i -> sampler.draw(i).field().clone())
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private static String plan(int side) {
    return "{'op': 'plan', 'scenario': {'model': " + MODEL + ", 'grid': [" + side + ", 80]}}";
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "3, 1", "0, 23", "5, 20", "1099511627776, 4"})
  void aKeptPlanGivesTheEnginesSamples(long first, long count) throws IOException {
    try (Client client = new Client()) {
      String plan = client.result(plan(90)).text("plan").orElseThrow();
      client.result(
          String.format(
              "{'op': 'sample', 'plan': '%s', 'first': %d, 'threads': 2, 'scenario': {'seed': 7,"
                  + " 'samples': %d}}",
              plan, first, count));
      assertThat(Arrays.mismatch(client.layer("field"), expected(first, count))).isEqualTo(-1);
    }
  }

  @Test
  void samplesThatAreDrawnAheadAreTheSameInAnyOrder() throws IOException {
    try (Client client = new Client()) {
      String request =
          "{'op': 'sample', 'first': %d, 'threads': 2, 'scenario': {'model': "
              + MODEL
              + ", 'grid': [256, 256], 'seed': 7, 'samples': %d}}";
      client.result(String.format(request, 0, 8));
      double[] all = client.layer("field");
      for (int index : new int[] {0, 1, 2, 3, 4, 7, 1, 2, 2}) {
        client.result(String.format(request, index, 1));
        assertThat(
                Arrays.mismatch(
                    client.layer("field"), Arrays.copyOfRange(all, index << 16, (index + 1) << 16)))
            .as("sample " + index)
            .isEqualTo(-1);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"false, 3, 2, 1 2 3 4 5 6", "true, 2, 3, 1 3 5 2 4 6"})
  void aMatrixHasTheRowsThatItsClientSees(boolean reversed, int slow, int fast, String stored)
      throws IOException {
    try (Client client = new Client()) {
      Members result =
          client.result(
              String.format(
                  "{'op': 'sample', 'places': true, 'scenario': {'model': %s, 'sites': {'$array':"
                      + " 0}}, 'arrays': [{'type': 'float64', 'shape': [%d, %d], 'reversed': %s}]}",
                  MODEL, slow, fast, reversed),
              Arrays.stream(stored.split(" ", -1)).mapToDouble(Double::parseDouble).toArray());
      assertThat(result.object("places").list("sites"))
          .isEqualTo(
              List.of(RawArray.of(new double[] {1, 3, 5}), RawArray.of(new double[] {2, 4, 6})));
    }
  }

  @Test
  void dataInMemoryAreHonouredAndTheRecordSaysThatItLacksThem() throws IOException {
    try (Client client = new Client()) {
      Members result =
          client.result(
              "{'op': 'sample', 'record': true, 'scenario': {'model': "
                  + MODEL
                  + ", 'grid': [4, 3], 'error_variance': 0, 'condition': {'$table': {'columns':"
                  + " {'x': [1, 3], 'y': [0, 2], 'v': {'$array': 0}}}}}, 'arrays': [{'type':"
                  + " 'float64', 'shape': [2]}]}",
              0.25,
              -0.5);
      assertThat(client.layer("field")[1]).isCloseTo(0.25, within(1e-9));
      assertThat(client.layer("field")[11]).isCloseTo(-0.5, within(1e-9));
      assertThat(result.text("record").orElseThrow()).contains("<the table, given in memory>");
    }
  }

  @Test
  void plansAreKeptWithinTheirLimits() throws IOException {
    try (Client client = new Client(ROUGHCAST, 1 << 20)) {
      String first = client.result(plan(2000)).text("plan").orElseThrow();
      assertThat(client.result("{'op': 'status'}").whole("planBytes").orElseThrow())
          .isGreaterThan(1 << 20);
      for (int side = 2; side < 22; side++) {
        client.result(plan(side));
      }
      Members status = client.result("{'op': 'status'}");
      assertThat(status.whole("plans")).contains(16L);
      assertThat(status.whole("planBytes").orElseThrow()).isLessThan(1 << 20);
      assertThat(client.error("{'op': 'sample', 'plan': '" + first + "'}").text("reason"))
          .contains("plan-not-kept");
      client.result("{'op': 'release'}");
      assertThat(client.result("{'op': 'status'}").whole("plans")).contains(0L);
    }
  }

  @Test
  void aCancelledRequestEndsAndTheNextIsServed() throws IOException {
    try (Client client = new Client()) {
      client.send(
          "{'id': 4, 'op': 'sample', 'layers': ['mean'], 'scenario': {'model': "
              + MODEL
              + ", 'grid': [90, 80], 'samples': 1e12}}");
      while (client.next().object("progress").whole("done").orElseThrow() == 0) {}
      assertThat(client.error("{'cancel': 4}").text("reason")).contains("cancelled");
      client.result(
          "{'op': 'sample', 'scenario': {'model': " + MODEL + ", 'grid': [90, 80], 'seed': 7}}");
      assertThat(client.layer("field")).isEqualTo(expected(0, 1));
    }
  }

  @Test
  void workThatIgnoresACancellationEndsTheProcess() throws IOException, InterruptedException {
    CountDownLatch started = new CountDownLatch(1);
    CountDownLatch freed = new CountDownLatch(1);
    Provider<Model> deaf =
        new Provider<>(Model.KIND, "deaf", "never finishes") {
          @Override
          public Model create(Arguments arguments) {
            started.countDown();
            Uninterruptibles.awaitUninterruptibly(freed);
            throw new InputException("freed");
          }
        };
    try (Client client = new Client(ROUGHCAST.with(deaf), 0)) {
      client.send("{'id': 1, 'op': 'plan', 'scenario': {'model': 'deaf', 'grid': [3]}}");
      started.await();
      client.send("{'cancel': 1}");
      assertThat(client.ended.await(1, TimeUnit.MINUTES)).isTrue();
    } finally {
      freed.countDown();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'op': 'simulate'} | | no op",
        "{'op': 'sample', 'scenario': 3} | scenario | must be a map",
        "{'op': 'sample', 'first': -1, 'scenario': {'model': 'brownian-motion', 'grid': [3]}} |"
            + " first | at least 0",
        "{'op': 'sample', 'scenario': {'model': {'type': 'thomas', 'parent_intensity': -1,"
            + " 'mean_children': 3, 'scale': 0.1},"
            + " 'window': [0, 1, 0, 1]}} | model.parent_intensity | at least 0",
        "{'op': 'estimate', 'kind': 'fit', 'name': 'covariance', 'data': {'x': [1, 2], 'y': [1,"
            + " 2]}} | | their column with value",
        "{'op': 'estimate', 'kind': 'analysis', 'name': 'k', 'data': [null]} | data | give a table"
      })
  void aRefusalNamesItsArgumentAndTheSessionGoesOn(String request, String argument, String message)
      throws IOException {
    try (Client client = new Client()) {
      Members error = client.error(request);
      assertThat(error.text("reason")).contains("bad-input");
      assertThat(error.text("argument")).contains(argument == null ? "" : argument);
      assertThat(error.text("message").orElseThrow()).contains(message).doesNotContain("--");
      assertThat(client.result("{'op': 'catalogue'}").object("kinds").all())
          .containsKeys("model", "fit");
    }
  }

  @Test
  void textThatIsNoMessageIsRefused() throws IOException {
    try (Client client = new Client()) {
      client.requests.write("hello\n".getBytes(StandardCharsets.UTF_8));
      client.requests.flush();
      assertThatThrownBy(client.session::get)
          .cause()
          .isInstanceOf(InputException.class)
          .hasMessageContaining("protocol.md");
    }
  }
}
