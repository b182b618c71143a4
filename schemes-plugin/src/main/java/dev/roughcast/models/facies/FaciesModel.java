package dev.roughcast.models.facies;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.domain.TimeAxis;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Observations;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.numerics.truncation.ClassNames;
import dev.roughcast.numerics.truncation.TruncationRule;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Classes that are cut from Gaussian fields: the truncated Gaussian and plurigaussian models. */
public final class FaciesModel implements Model {
  private static final Parameter<List<Model>> FIELDS =
      Parameter.components(
          "fields",
          "the independent Gaussian fields that are cut; their means and variances do not matter",
          KIND);
  private static final Parameter<List<String>> CLASSES =
      Parameter.texts(
              "classes", "their names, in the order of the proportions; left out, 0, 1, ...")
          .optional();
  private static final Parameter<List<?>> RULE =
      Parameter.tree(
              "rule",
              "which classes may touch: [a, [b, c]] parts a from the rest by the first field, and b"
                  + " from c by the second. Left out, each field but the last parts one class from"
                  + " those after it, and the last has the rest in order")
          .optional();

  private final Arguments arguments;
  private final Proportions proportions;
  private final List<LatentField> fields;
  private final List<ClassProperty> properties;
  private final FaciesPlanner planner;

  private FaciesModel(Arguments arguments) {
    this.arguments = arguments;
    List<Model> models = arguments.get(FIELDS);
    fields =
        IntStream.range(0, models.size())
            .mapToObj(
                n -> new LatentField(FIELDS.name() + "." + n, models.get(n), arguments.context()))
            .toList();
    List<String> classes = names(arguments);
    TruncationRule rule =
        arguments
            .find(RULE)
            .map(
                nested ->
                    InputException.within(
                        RULE.name(), () -> TruncationRule.of(nested, classes, models.size())))
            .orElseGet(
                () ->
                    InputException.within(
                        FIELDS.name(), () -> TruncationRule.standard(classes, models.size())));
    proportions = new Proportions(arguments.get(Proportions.KEY), rule);
    properties = ClassProperty.read(arguments, classes);
    planner = new FaciesPlanner(proportions, fields, properties, arguments.context());
  }

  private static List<String> names(Arguments arguments) {
    int count = arguments.get(Proportions.KEY).size();
    List<String> names = arguments.find(CLASSES).orElseGet(() -> ClassNames.numbered(count));
    if (names.size() != count) {
      throw InputException.at(
          Proportions.KEY.name(),
          "must have one entry for each of " + String.join(", ", names) + "; got " + count);
    }
    if (count < 2) {
      throw InputException.at(
          Proportions.KEY.name(), "must be those of at least two classes, such as [0.3, 0.7]");
    }
    ClassNames.requireUsable(CLASSES.name(), names);
    return names;
  }

  @Override
  public List<String> classes() {
    return proportions.rule().classes();
  }

  @Override
  public boolean categorical() {
    return properties.isEmpty();
  }

  @Override
  public Plan plan(Domain domain) {
    return plan(domain, Model::plan);
  }

  @Override
  public Plan plan(Domain domain, double aim) {
    return plan(domain, (part, places) -> part.plan(places, aim));
  }

  private Plan plan(Domain domain, BiFunction<Model, Domain, Plan> planning) {
    fields.forEach(LatentField::requireUsable);
    Optional<LatentData> data =
        arguments
            .find(ObservedClasses.KEY)
            .map(keys -> new LatentData(keys, proportions, fields, domain));
    List<Plan> latent =
        IntStream.range(0, fields.size())
            .mapToObj(
                n ->
                    data.map(own -> own.plan(n, planning))
                        .orElseGet(() -> planning.apply(fields.get(n).model(), domain)))
            .toList();
    SortedMap<Integer, Plan> within =
        propertyPlans(model -> Optional.of(planning.apply(model, domain))).orElseThrow();
    return planner.plan(new FaciesPlanner.PartPlans(latent, within), domain, data);
  }

  @Override
  public Optional<Plan> planThroughTime(Domain space, TimeAxis time) {
    if (arguments.find(ObservedClasses.KEY).isPresent()) {
      return Optional.empty();
    }
    fields.forEach(LatentField::requireUsable);
    List<Plan> latent =
        fields.stream()
            .map(own -> own.model().planThroughTime(space, time))
            .takeWhile(Optional::isPresent)
            .map(Optional::orElseThrow)
            .toList();
    return latent.size() < fields.size()
        ? Optional.empty()
        : propertyPlans(model -> model.planThroughTime(space, time))
            .map(
                within ->
                    planner.planThroughTime(
                        new FaciesPlanner.PartPlans(latent, within), space, time));
  }

  /** Returns the plans of the properties that are fields, unless one of them has none. */
  private Optional<SortedMap<Integer, Plan>> propertyPlans(
      Function<Model, Optional<Plan>> planning) {
    SortedMap<Integer, Plan> plans = new TreeMap<>();
    for (int own = 0; own < properties.size(); own++) {
      Optional<Model> field = properties.get(own).field();
      if (field.isPresent()) {
        Optional<Plan> plan = planning.apply(field.get());
        if (plan.isEmpty()) {
          return Optional.empty();
        }
        plans.put(own, plan.get());
      }
    }
    return Optional.of(plans);
  }

  @Override
  public Optional<Observations> observations() {
    Domain anywhere = Sites.of(new double[arguments.context().dimension()][1]);
    return arguments
        .find(ObservedClasses.KEY)
        .map(
            keys ->
                InputException.within(
                    ObservedClasses.KEY.name(),
                    () -> ObservedClasses.read(keys, classes(), anywhere).observations()));
  }

  /** The nested fields answer for themselves. */
  @Override
  public Optional<String> whyNotOn(Axes axes) {
    return arguments
        .find(ObservedClasses.KEY)
        .filter(keys -> axes.isTime(3))
        .map(
            keys ->
                "data can have a time beside one or two axes of space, but not in a volume; leave"
                    + " out z, the time or the condition");
  }

  @Override
  public Optional<String> whyNotAddressable() {
    return arguments
        .find(ObservedClasses.KEY)
        .map(keys -> "its data are honoured on the whole domain at once; remove the condition");
  }

  /** Provides {@code facies}. */
  public static final class Factory extends Provider<Model> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "facies",
          "classes such as rock types, cut from Gaussian fields (truncated Gaussian and"
              + " plurigaussian), with or without observed classes to honour",
          FIELDS,
          Proportions.KEY,
          CLASSES,
          RULE,
          ObservedClasses.KEY,
          ClassProperty.KEY);
    }

    @Override
    public String details() {
      return """
      The layer class holds each place's class, counted from 0, and so does the field unless
      there are properties. The layers latent-0, latent-1 and so on hold the fields that were
      cut, with mean 0 and variance 1. On a grid an observed class belongs to the node of its
      cell, and the latent values there come from a Markov chain, which the report describes.\
      """;
    }

    @Override
    public Model create(Arguments arguments) {
      return new FaciesModel(arguments);
    }
  }
}
