package dev.roughcast.runner;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.LocalCovariance;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/**
 * A class that implements an interface of the API and holds another object of it must answer every
 * method itself, defaults too. Otherwise what a plugin declares is lost without a sign.
 */
class WrappersTest {
  /**
   * These make a new thing from the one that they hold, which its optional methods do not describe.
   */
  private static final Set<String> BUILT_FROM_PARTS =
      Set.of(
          "NormalMixture",
          "VaryingStableNoise",
          "DirectPlan",
          "WithoutNugget",
          "BalancedKernel",
          "ModulatedField",
          "ConditionedModulation",
          "StackedDomain",
          "ConditionedDomain",
          "JointGridDraw",
          "WeightedCovariance",
          "WeightedLocalCovariance");

  /**
   * These are the interface's own short cuts, or have no meaning for a kernel or a covariance that
   * changes with the place.
   */
  private static final Set<String> DERIVED =
      Set.of(
          "Sample.field",
          "Model.categorical", // a model that changes the values no longer gives classes
          "Model.vector", // nor a vector
          "LocalKernel.value",
          "LocalKernel.local",
          "LocalKernel.limits 2",
          "LocalKernel.covariance",
          "LocalKernel.radial",
          "LocalCovariance.value",
          "LocalCovariance.local",
          "LocalCovariance.nugget",
          "LocalCovariance.radial",
          "LocalCovariance.support");

  /** These are derived while planning, after the engine has asked what kind of function it has. */
  private static final Set<String> DERIVED_LAWS =
      Set.of("MappedCovariance", "StationaryAverage", "SphereCovariance", "Noisy");

  private static final Set<String> STRUCTURE = Set.of("timed", "separableTerms", "gaussianMixture");

  /** These hold only stationary covariances, which have no form in both places to forward. */
  private static final Set<String> STATIONARY =
      Set.of("MappedCovariance.local", "StationaryAverage.local", "StretchedCovariance.local");

  @Test
  void everyWrapperForwardsEveryMethod() {
    List<String> wrappers = new ArrayList<>();
    List<String> dropped = new ArrayList<>();
    for (JavaClass found :
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.roughcast")) {
      Class<?> type = found.reflect();
      if (BUILT_FROM_PARTS.contains(type.getSimpleName())) {
        continue;
      }
      for (Field field : type.getDeclaredFields()) {
        Class<?> held = field.getType();
        if (!Modifier.isStatic(field.getModifiers())
            && held.isInterface()
            && held.getName().startsWith("dev.roughcast.api.")
            && held.isAssignableFrom(type)) {
          wrappers.add(type.getSimpleName());
          Arrays.stream(held.getMethods())
              .filter(
                  method ->
                      method.isDefault() && inherits(type, method) && !derived(type, held, method))
              .filter(method -> !STATIONARY.contains(type.getSimpleName() + "." + method.getName()))
              .filter(
                  method ->
                      !DERIVED_LAWS.contains(type.getSimpleName())
                          || !STRUCTURE.contains(method.getName()))
              .forEach(method -> dropped.add(type.getName() + "." + method.getName()));
        }
      }
    }
    assertThat(wrappers)
        .contains(
            "GuardedScheme",
            "ControlledNoise",
            "StretchedKernel",
            "TrackedModel",
            "LocatedVolatility");
    assertThat(dropped).isEmpty();
  }

  private static boolean inherits(Class<?> type, Method method) {
    try {
      return type.getMethod(method.getName(), method.getParameterTypes()).isDefault();
    } catch (NoSuchMethodException impossible) {
      throw new AssertionError(impossible);
    }
  }

  private static boolean derived(Class<?> type, Class<?> held, Method method) {
    if (method.getName().equals("step") && type.getName().startsWith("dev.roughcast.points.")) {
      return true; // a pattern has no time
    }
    Class<?> own =
        held == Covariance.class && LocalCovariance.class.isAssignableFrom(type)
            ? LocalCovariance.class
            : held;
    String name = own.getSimpleName() + "." + method.getName();
    return DERIVED.contains(name) || DERIVED.contains(name + " " + method.getParameterCount());
  }
}
