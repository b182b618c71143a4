package dev.roughcast.runner.explore;

import com.google.common.util.concurrent.Uninterruptibles;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.roughcast.api.error.InputException;
import dev.roughcast.runner.serve.wire.Members;
import dev.roughcast.runner.serve.wire.MessageWriter;
import dev.roughcast.support.json.JsonReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Serves the page and answers its requests, on the loopback address alone. */
public final class PageServer implements AutoCloseable {
  /** As much as a scenario file may have. */
  private static final int MOST_BYTES = 1 << 20;

  /** A browser opens at most six connections. */
  private static final int THREADS = 8;

  /** Ample for removing a folder, and not long to wait after Ctrl-C. */
  private static final Duration CLOSING = Duration.ofSeconds(5);

  /** The page runs its own scripts only, and talks to nothing but this server. */
  private static final Map<String, String> HEADERS =
      Map.of(
          "Content-Security-Policy",
              "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
          "X-Content-Type-Options", "nosniff",
          "Referrer-Policy", "same-origin",
          "Cache-Control", "no-store");

  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

  private final HttpServer server;
  private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);
  private final Guard guard;
  private final Library library;
  private final EngineProcess engine;
  private final Map<String, Object> start;

  /**
   * Starts to serve.
   *
   * @param port 0 for any that is free
   */
  public PageServer(int port, Library library, Map<String, Object> catalogue, EngineProcess engine)
      throws IOException {
    this.library = library;
    this.engine = engine;
    start = new LinkedHashMap<>(library.contents());
    start.put("catalogue", catalogue);
    // Without the first each reply waits 40 ms, and without the second a silent client holds a
    // thread.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    System.setProperty("sun.net.httpserver.maxReqTime", "10");
    server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 0);
    guard = Guard.on(server.getAddress().getPort());
    server.setExecutor(threads);
    server.createContext("/", this::handle);
    server.start();
  }

  /** Returns the page's address, with its token. */
  public URI address() {
    return guard.address();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      HEADERS.forEach(exchange.getResponseHeaders()::set);
      Optional<String> wanted = guard.admit(exchange);
      if (wanted.isEmpty()) {
        refuse(
            exchange,
            HttpURLConnection.HTTP_FORBIDDEN,
            "Open the whole address that roughcast explore has printed.");
      } else if (exchange.getRequestMethod().equals("POST") && wanted.get().equals("preview")) {
        preview(exchange);
      } else if (!exchange.getRequestMethod().equals("GET")) {
        refuse(exchange, HttpURLConnection.HTTP_BAD_METHOD, "That method is not served here.");
      } else if (wanted.get().equals("start")) {
        reply(exchange, List.of(Map.of("result", start)));
      } else {
        page(exchange, wanted.get().isEmpty() ? "index.html" : wanted.get());
      }
    }
  }

  private static void page(HttpExchange exchange, String name) throws IOException {
    String type =
        name.matches("[a-z]+\\.[a-z]+") ? TYPES.get(name.substring(name.indexOf('.') + 1)) : null;
    try (InputStream text = type == null ? null : PageServer.class.getResourceAsStream(name)) {
      if (text == null) {
        refuse(exchange, HttpURLConnection.HTTP_NOT_FOUND, "There is no such page.");
      } else {
        send(exchange, HttpURLConnection.HTTP_OK, type + "; charset=utf-8", text.readAllBytes());
      }
    }
  }

  private void preview(HttpExchange exchange) throws IOException {
    byte[] body = exchange.getRequestBody().readNBytes(MOST_BYTES + 1);
    if (body.length > MOST_BYTES) {
      refuse(
          exchange, HttpURLConnection.HTTP_ENTITY_TOO_LARGE, "A request may have at most 1 MiB.");
      return;
    }
    Map<String, Object> request;
    Optional<String> format;
    try {
      Members asked =
          Members.of("a request", JsonReader.read(new String(body, StandardCharsets.UTF_8)));
      format = asked.text("format");
      request = new LinkedHashMap<>(asked.all());
    } catch (IllegalArgumentException | InputException malformed) {
      refuse(exchange, HttpURLConnection.HTTP_BAD_REQUEST, "A request must be a JSON object.");
      return;
    }
    // The page chooses nothing else, and above all no file.
    request.keySet().retainAll(Set.of("scenario", "layer", "chart", "thumbnail"));
    request.putAll(Map.of("op", "preview", "files", library.files()));
    if (format.isEmpty()) {
      reply(exchange, engine.ask(request));
    } else if (library.formats().contains(format.get())) {
      download(exchange, request, format.get());
    } else {
      refuse(
          exchange, HttpURLConnection.HTTP_BAD_REQUEST, "No installed format has that extension.");
    }
  }

  private void download(HttpExchange exchange, Map<String, Object> request, String extension)
      throws IOException {
    try (Download download = new Download(extension)) {
      request.put("file", download.file().toString());
      List<Map<String, Object>> replies = engine.ask(request);
      if (replies.get(replies.size() - 1).get("error") instanceof Map<?, ?> error) {
        String message = download.withoutFolder(String.valueOf(error.get("message")));
        reply(exchange, EngineProcess.failure(String.valueOf(error.get("reason")), message));
      } else {
        download.send(exchange);
      }
    }
  }

  /** Replies are the messages of docs/protocol.md, one after another. */
  private static void reply(HttpExchange exchange, List<Map<String, Object>> messages)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    MessageWriter writer = new MessageWriter(bytes);
    for (Map<String, Object> message : messages) {
      writer.write(message);
    }
    send(exchange, HttpURLConnection.HTTP_OK, "application/octet-stream", bytes.toByteArray());
  }

  private static void refuse(HttpExchange exchange, int status, String why) throws IOException {
    send(
        exchange,
        status,
        "text/plain; charset=utf-8",
        (why + "\n").getBytes(StandardCharsets.UTF_8));
  }

  private static void send(HttpExchange exchange, int status, String type, byte[] body)
      throws IOException {
    exchange.getResponseHeaders().set("Content-Type", type);
    exchange.sendResponseHeaders(status, body.length);
    exchange.getResponseBody().write(body);
  }

  /** Stops, and waits for any download to remove its folder. */
  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
    engine.close();
    Uninterruptibles.awaitTerminationUninterruptibly(threads, CLOSING);
  }
}
