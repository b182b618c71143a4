package dev.roughcast.runner.serve.keys;

import dev.roughcast.api.Parameter;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.runner.invocation.EstimatorChoice;
import dev.roughcast.support.text.FileProblems;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Spells messages for someone who writes a program: the option {@code --take-log} and the key
 * {@code take-log} are both the argument {@code take_log}. Only words change, so no decision rests
 * on it.
 */
public final class ClientWording {
  /**
   * An option and the word after it, or a hyphenated name that is no part of a path, or of a
   * quotation other than a suggestion.
   */
  private static final Pattern NAME =
      Pattern.compile(
          "(?<=^|[\\s(])--([a-z][a-z-]*)(?: ([\\w:=-]+))?|(?:(?<![\\w/\\\\\"-])|(?<=mean"
              + " \"))[a-z]+(?:-[a-z]+)+(?![\\w/\\\\-]|\\.\\w{2,4}\\b)");

  /** An option that is repeated, with a word or a quotation each time, is one list in a program. */
  private static final Pattern REPEATED =
      Pattern.compile("--([a-z-]+) (?:\\w+|\"[^\"]*\")(?: --\\1 (?:\\w+|\"[^\"]*\"))+");

  /** The words that each key takes as a choice. */
  private final Map<String, Set<String>> choices = new HashMap<>();

  private final boolean respells;

  /** Leaves every word as a scenario file spells it. */
  public ClientWording() {
    respells = false;
  }

  /** Learns the names of the installed keys. */
  public ClientWording(Roughcast roughcast) {
    respells = true;
    roughcast.providers().forEach(provider -> learn(roughcast.parameters(provider)));
    learn(List.of(EstimatorChoice.TO_CRS));
  }

  private void learn(List<Parameter<?>> parameters) {
    for (Parameter<?> parameter : parameters) {
      Set<String> words = choices.computeIfAbsent(parameter.name(), name -> new HashSet<>());
      if (parameter.type() == Parameter.Type.CHOICE) {
        words.addAll(parameter.words());
      }
      learn(parameter.members());
    }
  }

  /** Returns a key, or a path of keys, as an argument. */
  public static String argument(String key) {
    return key.replace('-', '_');
  }

  /** Returns the path of a key at fault. */
  public String path(String key) {
    return respells ? argument(key) : key;
  }

  /** Returns a message, a note or a report in a program's words. */
  public String of(String text) {
    if (!respells) {
      return text;
    }
    String listed =
        REPEATED
            .matcher(text.replace(FileProblems.SCENARIO_HINT, ""))
            .replaceAll(found -> Matcher.quoteReplacement(asList(found)));
    return NAME.matcher(listed).replaceAll(found -> Matcher.quoteReplacement(respelt(found)));
  }

  private static String asList(MatchResult found) {
    return Arrays.stream(found.group().split(" ?--" + found.group(1) + " ", -1))
        .skip(1)
        .map(item -> item.startsWith("\"") ? item : '"' + item + '"')
        .collect(Collectors.joining(", ", argument(found.group(1)) + " set to the list ", ""));
  }

  /** Returns each of some messages in a program's words. */
  public List<String> of(List<String> texts) {
    return texts.stream().map(this::of).toList();
  }

  private String respelt(MatchResult found) {
    String option = found.group(1);
    if (option == null) {
      return choices.containsKey(found.group()) ? argument(found.group()) : found.group();
    }
    String next = found.group(2);
    if (next == null || next.equals("NAME=FILE")) {
      return argument(option);
    }
    if (choices.getOrDefault(option, Set.of()).contains(next) || next.equals("auto")) {
      return argument(option) + "=\"" + next + "\"";
    }
    return argument(option) + (next.matches("[A-Z\\d].*") ? "=" : " ") + next;
  }
}
