package dev.roughcast.runner.explore;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.sun.net.httpserver.HttpExchange;
import dev.roughcast.scenario.file.YamlWriter;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * A sample as a file. Formats write only to a disk, so it passes through a private folder that is
 * removed as soon as it has been sent.
 */
final class Download implements Closeable {
  private static final String STEM = "sample";

  private final Path folder = Files.createTempDirectory("roughcast-");
  private final Path file;

  Download(String extension) throws IOException {
    file = folder.resolve(STEM + "." + extension);
  }

  Path file() {
    return file;
  }

  /** Returns a message without the folder's path, which means nothing to the user. */
  String withoutFolder(String message) {
    return message.replace(folder + File.separator, "");
  }

  /** Sends the file, or an archive if the format has written several. */
  void send(HttpExchange exchange) throws IOException {
    List<Path> parts;
    try (Stream<Path> all = Files.walk(folder)) {
      parts =
          all.filter(Files::isRegularFile)
              .filter(part -> !part.equals(YamlWriter.runRecordBeside(file)))
              .sorted()
              .toList();
    }
    boolean alone = parts.equals(List.of(file));
    exchange.getResponseHeaders().set("Content-Type", "application/octet-stream");
    exchange
        .getResponseHeaders()
        .set(
            "Content-Disposition",
            "attachment; filename=" + file.getFileName() + (alone ? "" : ".zip"));
    exchange.sendResponseHeaders(HttpURLConnection.HTTP_OK, 0);
    if (alone) {
      Files.copy(file, exchange.getResponseBody());
      return;
    }
    try (ZipOutputStream archive = new ZipOutputStream(exchange.getResponseBody())) {
      for (Path part : parts) {
        archive.putNextEntry(
            new ZipEntry(folder.relativize(part).toString().replace(File.separatorChar, '/')));
        Files.copy(part, archive);
      }
    }
  }

  @Override
  public void close() throws IOException {
    MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
  }
}
