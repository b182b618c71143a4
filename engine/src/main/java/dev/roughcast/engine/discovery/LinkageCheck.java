package dev.roughcast.engine.discovery;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.error.InputException;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.lang.invoke.MethodType;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Checks what a plugin's classes refer to, by their constant pools (JVM specification, section
 * 4.4). Java links lazily, so a missing library or a newer api would otherwise show only in the
 * middle of a run.
 *
 * <p>Java 17 cannot do this itself: it resolves a reference only when the code runs, it has no
 * public reader of class files, and jdeps is missing from a runtime without the JDK.
 */
record LinkageCheck(ClassLoader loader) {
  private static final String API = "dev.roughcast.api.";

  // The tags of the constants. Those that are not named here hold two indices, or four bytes.
  private static final int UTF8 = 1;
  private static final int LONG = 5;
  private static final int DOUBLE = 6;
  private static final int CLASS = 7;
  private static final int STRING = 8;
  private static final int METHOD = 10;
  private static final int INTERFACE_METHOD = 11;
  private static final int METHOD_HANDLE = 15;
  private static final int METHOD_TYPE = 16;
  private static final int MODULE = 19;
  private static final int PACKAGE = 20;

  private record Constant(int tag, String text, int first, int second) {}

  /**
   * Checks the classes in the providers' own packages. Others may be libraries with optional parts.
   */
  void check(Path path, List<String> providers) throws IOException {
    Set<String> packages =
        providers.stream()
            .map(name -> name.substring(0, name.lastIndexOf('.') + 1).replace('.', '/'))
            .collect(Collectors.toSet());
    try (JarFile jar = new JarFile(path.toFile())) {
      for (JarEntry entry :
          jar.stream()
              .filter(
                  any -> any.getName().endsWith(".class") && !any.getName().endsWith("-info.class"))
              .toList()) {
        if (packages.contains(entry.getName().substring(0, entry.getName().lastIndexOf('/') + 1))) {
          check(
              constants(
                  new DataInputStream(
                      new ByteArrayInputStream(jar.getInputStream(entry).readAllBytes()))));
        }
      }
    }
  }

  private static Map<Integer, Constant> constants(DataInputStream in) throws IOException {
    in.readLong(); // the magic number and the version
    Map<Integer, Constant> pool = new HashMap<>();
    for (int index = 1, count = in.readUnsignedShort(); index < count; index++) {
      int tag = in.readUnsignedByte();
      switch (tag) {
        case UTF8 -> pool.put(index, new Constant(tag, in.readUTF(), 0, 0));
        case CLASS, STRING, METHOD_TYPE, MODULE, PACKAGE ->
            pool.put(index, new Constant(tag, "", in.readUnsignedShort(), 0));
        case METHOD_HANDLE -> in.skipNBytes(3);
        case LONG, DOUBLE -> {
          in.skipNBytes(8);
          index++; // each takes two places in the pool
        }
        default ->
            pool.put(index, new Constant(tag, "", in.readUnsignedShort(), in.readUnsignedShort()));
      }
    }
    return pool;
  }

  private void check(Map<Integer, Constant> pool) {
    IntFunction<Constant> at = index -> requireNonNull(pool.get(index));
    for (Constant constant : pool.values()) {
      if (constant.tag == CLASS) {
        find(at.apply(constant.first).text);
      } else if (constant.tag == METHOD || constant.tag == INTERFACE_METHOD) {
        Class<?> owner = find(at.apply(at.apply(constant.first).first).text);
        String name = at.apply(at.apply(constant.second).first).text;
        String descriptor = at.apply(at.apply(constant.second).second).text;
        if (owner.getName().startsWith(API) && !has(owner, name, descriptor)) {
          throw newer(owner.getName() + "." + name);
        }
      }
    }
  }

  private Class<?> find(String internal) {
    String name = internal.replace('/', '.');
    try {
      return Class.forName(name, false, loader);
    } catch (ClassNotFoundException e) {
      throw name.startsWith(API)
          ? newer(name)
          : new InputException(
              "it needs the class " + name + "; put the jar that has it in the same folder");
    }
  }

  private static boolean has(Class<?> owner, String name, String descriptor) {
    Stream<MethodType> known =
        name.equals("<init>")
            ? Arrays.stream(owner.getDeclaredConstructors())
                .map(own -> MethodType.methodType(void.class, own.getParameterTypes()))
            : Stream.of(
                    owner.getMethods(),
                    owner.getDeclaredMethods(),
                    Object.class.getDeclaredMethods())
                .flatMap(Arrays::stream)
                .filter(own -> own.getName().equals(name))
                .map(own -> MethodType.methodType(own.getReturnType(), own.getParameterTypes()));
    return known.anyMatch(type -> type.toMethodDescriptorString().equals(descriptor));
  }

  private static InputException newer(String member) {
    return new InputException(
        "it is for a newer api, with "
            + member
            + "; upgrade Roughcast, or rebuild the plugin for this release");
  }
}
