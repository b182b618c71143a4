package dev.roughcast.runner;

import dev.roughcast.api.Parameter;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.runner.invocation.Terminal;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** Every name that a script or a scenario can rely on. compatibility/freeze.sh stores them. */
final class Names {
  private Names() {}

  static SortedSet<String> now(Path scratch) throws IOException {
    SortedSet<String> names = new TreeSet<>(OutputKeys.in(scratch));
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Main.commands(new Terminal(nowhere, nowhere, false), "")
        .getSubcommands()
        .forEach(
            (command, line) ->
                line.getCommandSpec()
                    .optionsMap()
                    .keySet()
                    .forEach(option -> names.add("command " + command + " " + option)));
    Roughcast roughcast = Roughcast.load();
    ((Map<?, ?>) roughcast.schema().get("properties"))
        .forEach(
            (key, schema) -> {
              names.add("scenario " + key);
              if (((Map<?, ?>) schema).get("properties") instanceof Map<?, ?> members) {
                members.keySet().forEach(member -> names.add("scenario " + key + " " + member));
              }
            });
    roughcast
        .providers()
        .forEach(
            provider ->
                add(
                    names,
                    provider.kind().name() + " " + provider.name(),
                    roughcast.parameters(provider)));
    return names;
  }

  private static void add(Set<String> names, String path, List<Parameter<?>> parameters) {
    names.add(path);
    for (Parameter<?> parameter : parameters) {
      add(names, path + " " + parameter.name(), parameter.members());
      parameter.words().forEach(word -> names.add(path + " " + parameter.name() + " " + word));
    }
  }

  public static void main(String[] args) throws IOException {
    now(Path.of(args[0])).forEach(System.out::println);
  }
}
