package dev.roughcast.runner;

import dev.roughcast.api.Parameter;
import dev.roughcast.engine.Roughcast;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** Every name that a script or a scenario can rely on. compatibility/freeze.sh stores them. */
final class Names {
  private Names() {}

  static SortedSet<String> now() {
    SortedSet<String> names = new TreeSet<>();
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
        .keySet()
        .forEach(key -> names.add("scenario " + key));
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

  public static void main(String[] args) {
    now().forEach(System.out::println);
  }
}
