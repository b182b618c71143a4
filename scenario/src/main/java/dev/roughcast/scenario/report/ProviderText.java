package dev.roughcast.scenario.report;

import dev.roughcast.api.Kind;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.estimate.Estimator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The text of {@code list} and {@code describe}, made from the providers' declarations. */
public final class ProviderText {
  private static final int WIDTH = 88;

  private ProviderText() {}

  /** Returns providers, which are sorted by kind, under a heading for each kind. */
  public static String list(List<Provider<?>> providers) {
    int column = providers.stream().mapToInt(p -> p.name().length()).max().orElse(1);
    StringBuilder text = new StringBuilder();
    String kind = "";
    for (Provider<?> provider : providers) {
      if (!provider.kind().name().equals(kind)) {
        kind = provider.kind().name();
        text.append(text.isEmpty() ? "" : "\n").append(kind).append('\n');
        text.append(meaning(provider.kind()));
      }
      String gap = " ".repeat(column + 2 - provider.name().length());
      text.append("  ").append(provider.name()).append(gap).append(provider.summary()).append('\n');
    }
    return text + "\nFor the parameters of any of these, run: roughcast describe NAME\n";
  }

  private static String meaning(Kind<?> kind) {
    return KindMeanings.of(kind)
        .map(meaning -> wrap("(" + meaning + ")", WIDTH - 2).indent(2))
        .orElse("");
  }

  /** Returns all that is declared about a provider. */
  public static String describe(Provider<?> provider, List<Parameter<?>> parameters) {
    StringBuilder text = new StringBuilder();
    text.append(provider.kind().name()).append(' ').append(provider.name()).append('\n');
    text.append(provider.summary().indent(2));
    text.append(meaning(provider.kind()));
    if (!provider.details().isEmpty()) {
      text.append('\n').append(provider.details().indent(2));
    }
    if (!parameters.isEmpty()) {
      boolean estimator =
          provider.kind().equals(Estimator.ANALYSIS) || provider.kind().equals(Estimator.FIT);
      text.append(
          estimator
              ? "\n  Options, each given as --KEY VALUE (file is the DATA argument):\n"
              : "\n  Parameters, each given as KEY: VALUE:\n");
    }
    parameters.forEach(parameter -> append(text, parameter, 2));
    return text.toString();
  }

  private static void append(StringBuilder text, Parameter<?> parameter, int indent) {
    text.append(
        (parameter.name() + ": " + form(parameter) + "; " + need(parameter)).indent(indent));
    text.append(wrap(parameter.meaning(), WIDTH - indent - 4).indent(indent + 4));
    parameter.members().forEach(member -> append(text, member, indent + 2));
  }

  /** Returns a page with a section for each kind, and a table for each provider. */
  public static String markdown(
      List<Provider<?>> providers, Function<Provider<?>, List<Parameter<?>>> parameters) {
    StringBuilder text =
        new StringBuilder(
            "# Catalogue\n\nThis page is the output of `roughcast list --markdown`.\n");
    providers.stream()
        .collect(
            Collectors.groupingBy(
                provider -> provider.kind().name(), TreeMap::new, Collectors.toList()))
        .forEach((kind, all) -> section(text, kind, all, parameters.apply(all.get(0))));
    return text.toString();
  }

  /** A provider's parameters are its own, followed by those that its whole kind shares. */
  private static void section(
      StringBuilder text, String kind, List<Provider<?>> providers, List<Parameter<?>> ofFirst) {
    text.append("\n## ").append(kind).append('\n');
    table(
        text,
        "Every " + kind + " also takes",
        ofFirst.subList(providers.get(0).parameters().size(), ofFirst.size()));
    for (Provider<?> provider : providers) {
      text.append(
          String.format(
              "\n### %s `%s`\n\n%s\n", kind, provider.name(), escaped(provider.summary())));
      if (!provider.details().isEmpty()) {
        text.append("\n```text\n").append(provider.details()).append("\n```\n");
      }
      table(text, "Key", provider.parameters());
    }
  }

  private static void table(StringBuilder text, String heading, List<Parameter<?>> parameters) {
    text.append(
        parameters.isEmpty()
            ? ""
            : "\n| " + heading + " | Value | Need | Meaning |\n|---|---|---|---|\n");
    parameters.forEach(parameter -> rows(text, "", parameter));
  }

  private static void rows(StringBuilder text, String prefix, Parameter<?> parameter) {
    text.append(
        String.join(
            " | ",
            "| `" + prefix + parameter.name() + "`",
            form(parameter),
            need(parameter),
            escaped(parameter.meaning()) + " |\n"));
    parameter.members().forEach(member -> rows(text, prefix + parameter.name() + ".", member));
  }

  private static String escaped(String text) {
    return text.replaceAll("[|*<]", "\\\\$0");
  }

  private static String need(Parameter<?> parameter) {
    return parameter
        .defaultValue()
        .map(value -> "default " + value)
        .orElse(parameter.required() ? "required" : "optional");
  }

  /** Returns the form of a parameter's value in words, such as "a number above 0". */
  public static String form(Parameter<?> parameter) {
    String range = parameter.range().toString();
    String form =
        switch (parameter.type()) {
          case NUMBER -> "a number";
          case INTEGER -> "a whole number";
          case NUMBERS -> "numbers";
          case FLAG -> "true or false";
          case TEXT -> "text";
          case CHOICE -> "one of " + String.join(", ", parameter.words());
          case FORMULA -> "a formula of " + String.join(", ", parameter.words());
          case COMPONENT, SPEC -> "any " + parameter.kind().orElseThrow().name();
          case COMPONENTS -> "a list, each any " + parameter.kind().orElseThrow().name();
          case ARRAY, ARRAYS -> "numbers in nested lists";
          case FILE -> "a file";
          case FILES -> "files by name";
          case TREE -> "texts in nested lists";
          case TEXTS -> "a list of texts";
          case GROUP -> "a map";
          case GROUPS -> "a list of maps";
          case FORMULAS ->
              "a list of numbers or formulas of " + String.join(", ", parameter.words());
        };
    return range.isEmpty() ? form : form + " " + range;
  }

  private static String wrap(String line, int width) {
    return line.replaceAll("\\G(?=.{" + (width + 1) + "})(.{1," + width + "}) ", "$1\n");
  }
}
