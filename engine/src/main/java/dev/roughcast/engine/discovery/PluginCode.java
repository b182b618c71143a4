package dev.roughcast.engine.discovery;

import dev.roughcast.support.text.FileProblems;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.jar.JarFile;
import java.util.regex.Pattern;

/**
 * Says which code a provider runs, by digests that change when it does. A jar counts by its
 * entries' names and checksums, so building the same sources again changes nothing. Thread-safe.
 */
public final class PluginCode {
  /** A build writes its time and its tools into these, and no class reads them. */
  private static final Pattern BUILD_NOTES = Pattern.compile("META-INF/(MANIFEST\\.MF|maven/.*)");

  /** 64 bits, which no two builds share by chance. */
  private static final int DIGEST_BYTES = 8;

  private final Map<ClassLoader, Map<String, String>> loaded = new ConcurrentHashMap<>();
  private final Map<String, Map<String, String>> onClassPath = new ConcurrentHashMap<>();

  /** Notes a loader's jars as they were opened, since they may be rebuilt while Java runs. */
  void add(ClassLoader loader, List<PluginJar> jars) {
    Map<String, String> names = new TreeMap<>();
    jars.forEach(jar -> names.put(jar.digest(), String.valueOf(jar.path().getFileName())));
    loaded.put(loader, names);
  }

  /**
   * Returns the names, by their digests, of the jar that a plugin's class is from and of the
   * libraries in its folder. A class that lies in no jar counts by its own class files.
   */
  public Map<String, String> of(Class<?> type) {
    Map<String, String> jars =
        type.getClassLoader() == null ? Map.of() : loaded.get(type.getClassLoader());
    if (jars != null) {
      return jars;
    }
    File origin = new File(Catalogue.origin(type));
    if (Catalogue.ours(type) && !(origin.isFile() && origin.getName().startsWith("roughcast-"))) {
      return Map.of(); // packed into a program, which may change while the release does not
    }
    return origin.isFile()
        ? onClassPath.computeIfAbsent(origin.getPath(), key -> ofJar(origin))
        : onClassPath.computeIfAbsent(type.getName(), key -> ofClass(type));
  }

  private static Map<String, String> ofJar(File file) {
    try (JarFile jar = new JarFile(file)) {
      return Map.of(digest(jar), file.getName());
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot read the plugin " + file + ": " + FileProblems.reason(e), e);
    }
  }

  private static Map<String, String> ofClass(Class<?> type) {
    MessageDigest digest = sha256();
    for (Class<?> member :
        Arrays.stream(type.getNestMembers())
            .sorted(Comparator.comparing(Class::getName))
            .toList()) {
      try (InputStream bytes =
          member.getResourceAsStream("/" + member.getName().replace('.', '/') + ".class")) {
        if (bytes == null) {
          return Map.of(); // compiled in memory, as in a notebook
        }
        digest.update(bytes.readAllBytes());
      } catch (IOException e) {
        throw new UncheckedIOException(
            "cannot read the plugin " + type.getName() + ": " + FileProblems.reason(e), e);
      }
    }
    return Map.of(text(digest), type.getNestHost().getName());
  }

  static String digest(JarFile jar) {
    MessageDigest digest = sha256();
    jar.stream()
        .filter(entry -> !entry.isDirectory() && !BUILD_NOTES.matcher(entry.getName()).matches())
        .map(entry -> entry.getName() + " " + entry.getSize() + " " + entry.getCrc() + "\n")
        .sorted()
        .forEach(line -> digest.update(line.getBytes(StandardCharsets.UTF_8)));
    return text(digest);
  }

  private static String text(MessageDigest digest) {
    return HexFormat.of().formatHex(digest.digest(), 0, DIGEST_BYTES);
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
