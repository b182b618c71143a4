package dev.roughcast.runner.explore;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Lets through only requests from the page itself. The token keeps out other users of this
 * computer, the host keeps out a foreign name that resolves to it, and the origin keeps out other
 * pages.
 */
record Guard(int port, String token) {
  /** No search finds 192 random bits. */
  private static final int TOKEN_BYTES = 24;

  static Guard on(int port) {
    byte[] random = new byte[TOKEN_BYTES];
    new SecureRandom().nextBytes(random);
    return new Guard(port, HexFormat.of().formatHex(random));
  }

  URI address() {
    return URI.create("http://127.0.0.1:" + port + "/" + token + "/");
  }

  /** Returns what a request asks for, which is the path after the token, unless it is refused. */
  Optional<String> admit(HttpExchange exchange) {
    Headers headers = exchange.getRequestHeaders();
    List<String> hosts = headers.getOrDefault("Host", List.of());
    boolean ownHost =
        hosts.size() == 1
            && Set.of("127.0.0.1:" + port, "localhost:" + port).contains(hosts.get(0));
    boolean ownOrigin =
        ownHost
            && headers.getOrDefault("Origin", List.of()).stream()
                .allMatch(("http://" + hosts.get(0))::equals);
    String[] parts = String.valueOf(exchange.getRequestURI().getRawPath()).split("/", 3);
    return ownOrigin
            && parts.length == 3
            && MessageDigest.isEqual(
                parts[1].getBytes(StandardCharsets.UTF_8), token.getBytes(StandardCharsets.UTF_8))
        ? Optional.of(parts[2])
        : Optional.empty();
  }
}
