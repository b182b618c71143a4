package dev.roughcast.api;

import dev.roughcast.api.data.DataFile;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of one key: its type, range, default and meaning. Immutable. A parameter is
 * required unless it has a default or is {@linkplain #optional optional}.
 *
 * <pre>{@code
 * Parameter<Double> SCALE = Parameter.number("scale", "divides the distance").above(0).orElse(1);
 * }</pre>
 *
 * @param <T> the type of the value that the provider receives
 */
public final class Parameter<T> {
  /** The form that a value takes in a scenario. Later releases may add forms. */
  public enum Type {
    /** A finite number. */
    NUMBER,
    /** A whole number. */
    INTEGER,
    /** A list of finite numbers; one number is a list of one. */
    NUMBERS,
    /** True or false. */
    FLAG,
    /** Any text. */
    TEXT,
    /** One of some words. */
    CHOICE,
    /** Arithmetic in some variables. */
    FORMULA,
    /** Another component. */
    COMPONENT,
    /** A component that is left unmade, as a scenario writes it. */
    SPEC,
    /** A list of other components, at least one. */
    COMPONENTS,
    /** Numbers in nested lists, such as a matrix by rows. */
    ARRAY,
    /** A list of such arrays, which may differ in shape. */
    ARRAYS,
    /** A data file: its path, or a map of {@code path} and the keys of its format. */
    FILE,
    /** A map of further parameters. */
    GROUP,
    /** A list of texts; one text is a list of one. */
    TEXTS,
    /** A map from names that the user chooses to data files. */
    FILES,
    /** A list of maps of further parameters, at least one. */
    GROUPS,
    /** A list of formulas; one formula is a list of one. */
    FORMULAS,
    /** A list in which each item is a text, or another such list. */
    TREE
  }

  private final String name;
  private final String meaning;
  private final Type type;
  private Range range = Range.ALL;
  private List<String> words = List.of();
  private List<Parameter<?>> members = List.of();
  private @Nullable Kind<?> kind;
  private @Nullable Object fallback;
  private boolean required = true;

  private Parameter(String name, String meaning, Type type) {
    this.name = name;
    this.meaning = meaning;
    this.type = type;
  }

  /** Declares a finite number. */
  public static Parameter<Double> number(String name, String meaning) {
    return new Parameter<>(name, meaning, Type.NUMBER);
  }

  /** Declares a whole number. */
  public static Parameter<Long> integer(String name, String meaning) {
    return new Parameter<>(name, meaning, Type.INTEGER);
  }

  /** Declares a list of finite numbers. The range applies to each. */
  public static Parameter<double[]> numbers(String name, String meaning) {
    return new Parameter<>(name, meaning, Type.NUMBERS);
  }

  /** Declares a switch. */
  public static Parameter<Boolean> flag(String name, String meaning) {
    return new Parameter<>(name, meaning, Type.FLAG);
  }

  /** Declares a piece of text. */
  public static Parameter<String> text(String name, String meaning) {
    return new Parameter<>(name, meaning, Type.TEXT);
  }

  /** Declares a list of texts. On a command line, its option is repeated. */
  public static Parameter<List<String>> texts(String name, String meaning) {
    return new Parameter<>(name, meaning, Type.TEXTS);
  }

  /**
   * Declares texts in lists nested to any depth, such as {@code [a, [b, c]]}. Each item is a {@link
   * String} or a {@link List} of such items, and no list is empty.
   */
  public static Parameter<List<?>> tree(String name, String meaning) {
    return new Parameter<>(name, meaning, Type.TREE);
  }

  /** Declares a choice among words. */
  public static Parameter<String> choice(String name, String meaning, String... choices) {
    return new Parameter<String>(name, meaning, Type.CHOICE).edit(p -> p.words = List.of(choices));
  }

  /**
   * Declares a formula. Variables of up to two letters that end in {@code y} or {@code z} are
   * refused on a domain that lacks that axis, but keep their place in {@link Formula#value}. A
   * formula of x, y and z may also use the scenario's {@linkplain Context#covariates covariates},
   * which it looks up at that place by itself.
   */
  public static Parameter<Formula> formula(String name, String meaning, String... variables) {
    return new Parameter<Formula>(name, meaning, Type.FORMULA)
        .edit(p -> p.words = List.of(variables));
  }

  /** Declares a list of such formulas. */
  public static Parameter<List<Formula>> formulas(
      String name, String meaning, String... variables) {
    return new Parameter<List<Formula>>(name, meaning, Type.FORMULAS)
        .edit(p -> p.words = List.of(variables));
  }

  /** Declares a component of the given kind, from any plugin. */
  public static <T> Parameter<T> component(String name, String meaning, Kind<T> kind) {
    return new Parameter<T>(name, meaning, Type.COMPONENT).edit(p -> p.kind = kind);
  }

  /** Declares a component that the provider makes itself, through {@link Context#create}. */
  public static Parameter<Spec> spec(String name, String meaning, Kind<?> kind) {
    return new Parameter<Spec>(name, meaning, Type.SPEC).edit(p -> p.kind = kind);
  }

  /** Declares a list of components of the given kind. */
  public static <T> Parameter<List<T>> components(String name, String meaning, Kind<T> kind) {
    return new Parameter<List<T>>(name, meaning, Type.COMPONENTS).edit(p -> p.kind = kind);
  }

  /** Declares finite numbers in lists nested up to three deep. The range applies to each. */
  public static Parameter<NumberArray> array(String name, String meaning) {
    return new Parameter<>(name, meaning, Type.ARRAY);
  }

  /** Declares a list of such arrays. */
  public static Parameter<List<NumberArray>> arrays(String name, String meaning) {
    return new Parameter<>(name, meaning, Type.ARRAYS);
  }

  /** Declares a data file. The engine finds it, picks its format and keeps outputs off it. */
  public static Parameter<DataFile> file(String name, String meaning) {
    return new Parameter<>(name, meaning, Type.FILE);
  }

  /**
   * Declares data files, each under a name that the user chooses, in the user's order. On a command
   * line, its option is repeated as {@code NAME=FILE}.
   */
  public static Parameter<Map<String, DataFile>> files(String name, String meaning) {
    return new Parameter<>(name, meaning, Type.FILES);
  }

  /** Declares a map of further parameters. */
  public static Parameter<Arguments> group(String name, String meaning, Parameter<?>... members) {
    return new Parameter<Arguments>(name, meaning, Type.GROUP)
        .edit(p -> p.members = List.of(members));
  }

  /** Declares a list of maps, each with the same further parameters. */
  public static Parameter<List<Arguments>> groups(
      String name, String meaning, Parameter<?>... members) {
    return new Parameter<List<Arguments>>(name, meaning, Type.GROUPS)
        .edit(p -> p.members = List.of(members));
  }

  /** Returns a copy that allows only numbers above {@code min}. */
  public Parameter<T> above(double min) {
    return edit(p -> p.range = new Range(min, false, range.max(), range.maxIncluded()));
  }

  /** Returns a copy that allows only {@code min} and above. */
  public Parameter<T> atLeast(double min) {
    return edit(p -> p.range = new Range(min, true, range.max(), range.maxIncluded()));
  }

  /** Returns a copy that allows only numbers below {@code max}. */
  public Parameter<T> below(double max) {
    return edit(p -> p.range = new Range(range.min(), range.minIncluded(), max, false));
  }

  /** Returns a copy that allows only {@code max} and below. */
  public Parameter<T> atMost(double max) {
    return edit(p -> p.range = new Range(range.min(), range.minIncluded(), max, true));
  }

  /** Returns a copy with a default, given as a scenario would write it; see {@link Spec}. */
  public Parameter<T> orElse(Object value) {
    return optional().edit(p -> p.fallback = value);
  }

  /** Returns a copy that may be left out. The meaning should say what happens then. */
  public Parameter<T> optional() {
    return edit(p -> p.required = false);
  }

  /** Returns the key. */
  public String name() {
    return name;
  }

  /** Returns what the key means, as a phrase. */
  public String meaning() {
    return meaning;
  }

  /** Returns the form of the value. */
  public Type type() {
    return type;
  }

  /** Returns the allowed numbers. */
  public Range range() {
    return range;
  }

  /** Returns the words of a choice, or the variables of a formula. */
  public List<String> words() {
    return words;
  }

  /** Returns the members of a group. */
  public List<Parameter<?>> members() {
    return members;
  }

  /** Returns the kind of a component. */
  public Optional<Kind<?>> kind() {
    return Optional.ofNullable(kind);
  }

  /** Returns the default, as a scenario would write it. */
  public Optional<Object> defaultValue() {
    return Optional.ofNullable(fallback);
  }

  /** Returns whether a scenario must give the key. */
  public boolean required() {
    return required;
  }

  private Parameter<T> edit(Consumer<Parameter<T>> change) {
    Parameter<T> copy = new Parameter<>(name, meaning, type);
    copy.range = range;
    copy.words = words;
    copy.members = members;
    copy.kind = kind;
    copy.fallback = fallback;
    copy.required = required;
    change.accept(copy);
    return copy;
  }
}
