package dev.roughcast.scenario.file;

import dev.roughcast.api.error.InputException;
import dev.roughcast.support.text.UserText;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Builds maps, lists and scalars from the events of a YAML 1.2 parser, noting the line of each key.
 * Working from events lets the limits act before a hostile file has been expanded.
 */
final class YamlReader {
  /** Reading recurses at each level, so without a limit a file could overflow the stack. */
  static final int MAX_DEPTH = 200;

  /** With the next limit, this stops a short file of aliases to aliases from filling the memory. */
  private static final int MAX_VALUES = 100_000;

  private static final int MAX_ALIASES = 100;

  private static final Pattern WHOLE = Pattern.compile("[-+]?\\d+");
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\.\\d+|\\d+(\\.\\d*)?)([eE][-+]?\\d+)?");
  private static final Pattern BASED = Pattern.compile("0x[0-9a-fA-F]{1,15}|0o[0-7]{1,20}");
  private static final Pattern CORE_TAG =
      Pattern.compile("tag:yaml.org,2002:(str|int|float|bool|null|map|seq)");

  /**
   * A quoted text or, in group 1, a no-break space that is not inside a name. Text pasted from a
   * web page has them, and YAML takes them for letters.
   */
  private static final Pattern PASTED_SPACE =
      Pattern.compile(
          "\"[^\"\\v]*\"|'[^'\\v]*'"
              + "|((?<![\\p{L}\\p{N}])[\\h&&[^ \\t]]|[\\h&&[^ \\t]](?![\\p{L}\\p{N}]))");

  private final String text;
  private final Map<String, Integer> lines = new HashMap<>();
  private final Map<String, List<Event>> anchors = new HashMap<>();
  private final List<Event> seen = new ArrayList<>();
  private final Deque<Event> replay = new ArrayDeque<>();
  private final Iterator<Event> events;
  private int line = 1;
  private int aliases;

  YamlReader(String pasted) {
    String text =
        PASTED_SPACE.matcher(pasted).replaceAll(found -> found.group(1) == null ? "$0" : " ");

    // JSON may be indented with tabs, which the parser takes for indentation of YAML.
    this.text = text.stripLeading().startsWith("{") ? text.replace('\t', ' ') : text;
    events = new Parse(LoadSettings.builder().build()).parseString(this.text).iterator();
  }

  /** Returns the line of each key, by its dotted path. */
  Map<String, Integer> lines() {
    return lines;
  }

  /** Returns the line at which reading stopped. */
  int line() {
    return line;
  }

  /** Returns the one document's value, or null if it is empty. */
  @Nullable Object read() {
    try {
      next();
      if (next().getEventId() != Event.ID.DocumentStart) {
        return null;
      }
      Object value = value(next(), "", 0);
      next();
      if (next().getEventId() != Event.ID.StreamEnd) {
        throw new InputException("a second document starts here; keep one scenario per file");
      }
      return value;
    } catch (MarkedYamlEngineException e) {
      throw broken(e);
    } catch (ReaderException e) {
      line = firstLineWith(e.getCodePoint());
      throw new InputException(
          String.format(
              "the character U+%04X is not allowed; is this a text file?", e.getCodePoint()));
    } catch (YamlEngineException e) {
      throw new InputException("this is not valid YAML: " + e.getMessage());
    }
  }

  private int firstLineWith(int character) {
    return 1
        + (int) text.codePoints().takeWhile(c -> c != character).filter(c -> c == '\n').count();
  }

  private InputException broken(MarkedYamlEngineException e) {
    line = e.getProblemMark().map(YamlReader::lineOf).orElse(line);
    String opened =
        e.getContextMark()
            .map(YamlReader::lineOf)
            .filter(start -> start != line)
            .map(start -> " (" + e.getContext() + " from line " + start + ")")
            .orElse("");
    return new InputException(
        "this is not valid YAML: "
            + e.getProblem()
            + opened
            + "; check the brackets, quotes and indentation, which takes spaces and no tabs");
  }

  private static int lineOf(Mark mark) {
    return mark.getLine() + 1;
  }

  /** Returns the next event, with each alias replaced by the events of its anchor. */
  private Event next() {
    Event event = replay.isEmpty() ? events.next() : replay.remove();
    line = event.getStartMark().map(YamlReader::lineOf).orElse(line);
    if (event instanceof AliasEvent alias) {
      List<Event> target = anchors.get(alias.getAlias().getValue());
      if (target == null) {
        throw new InputException(
            "the alias "
                + UserText.quote("*" + alias.getAlias())
                + " has no finished anchor before it; define it first");
      }
      if (++aliases > MAX_ALIASES) {
        throw new InputException(
            "there are more than " + MAX_ALIASES + " aliases; write the values out");
      }
      replay.addAll(target);
      return next();
    }
    seen.add(event);
    if (seen.size() > MAX_VALUES) {
      throw new InputException(
          "there are more than "
              + MAX_VALUES
              + " keys and values, with aliases expanded; shorten the scenario");
    }
    return event;
  }

  private @Nullable Object value(Event event, String path, int depth) {
    if (depth > MAX_DEPTH) {
      throw new InputException("the nesting is deeper than " + MAX_DEPTH + " levels; flatten it");
    }
    int start = seen.size() - 1;
    Optional<String> tag =
        event instanceof ScalarEvent scalar
            ? scalar.getTag()
            : ((CollectionStartEvent) event).getTag();
    if (tag.isPresent() && !CORE_TAG.matcher(tag.get()).matches()) {
      throw new InputException(
          "the tag " + UserText.quote(tag.get()) + " is not allowed; remove it");
    }
    Object value;
    if (event instanceof ScalarEvent scalar) {
      boolean string = tag.map(name -> name.endsWith("str")).orElse(!scalar.isPlain());
      value = string ? scalar.getValue() : scalar(scalar.getValue());
    } else {
      value = event.getEventId() == Event.ID.MappingStart ? map(path, depth) : list(path, depth);
    }
    ((NodeEvent) event)
        .getAnchor()
        .ifPresent(
            anchor ->
                anchors.put(anchor.getValue(), List.copyOf(seen.subList(start, seen.size()))));
    return value;
  }

  private Map<String, @Nullable Object> map(String path, int depth) {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    for (Event event = next(); event.getEventId() != Event.ID.MappingEnd; event = next()) {
      if (!(event instanceof ScalarEvent name)) {
        throw new InputException("a key must be a word; check the brackets");
      }
      String key = path.isEmpty() ? name.getValue() : path + "." + name.getValue();
      if (map.containsKey(name.getValue())) {
        throw new InputException(
            key + " is given twice, first on line " + lines.get(key) + "; keep one");
      }
      lines.put(key, line);
      map.put(name.getValue(), value(next(), key, depth + 1));
    }
    return map;
  }

  private List<@Nullable Object> list(String path, int depth) {
    List<@Nullable Object> list = new ArrayList<>();
    for (Event event = next(); event.getEventId() != Event.ID.SequenceEnd; event = next()) {
      String key = path + "." + list.size();
      lines.put(key, line);
      list.add(value(event, key, depth + 1));
    }
    return list;
  }

  /** Types a plain scalar by YAML 1.2's core schema. */
  private static @Nullable Object scalar(String word) {
    if (WHOLE.matcher(word).matches()
        && word.length() <= 20
        && new BigInteger(word).bitLength() < 64) {
      return Long.valueOf(word);
    }
    if (DECIMAL.matcher(word).matches()) {
      return Double.valueOf(word);
    }
    if (BASED.matcher(word).matches()) {
      return Long.valueOf(word.substring(2), word.charAt(1) == 'x' ? 16 : 8);
    }
    return switch (word) {
      case "", "~", "null", "Null", "NULL" -> null;
      case "true", "True", "TRUE" -> true;
      case "false", "False", "FALSE" -> false;
      case ".nan", ".NaN", ".NAN" -> Double.NaN;
      case ".inf", ".Inf", ".INF", "+.inf", "+.Inf", "+.INF" -> Double.POSITIVE_INFINITY;
      case "-.inf", "-.Inf", "-.INF" -> Double.NEGATIVE_INFINITY;
      default -> word;
    };
  }
}
