package dev.roughcast.runner;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rules between the modules. */
class ArchitectureTest {
  private static final List<String> PLUGINS =
      List.of("kernels", "noise", "schemes", "models", "formats", "points", "inference");
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.roughcast");

  private static String[] packages(Stream<String> modules) {
    return modules.map(module -> "dev.roughcast." + module + "..").toArray(String[]::new);
  }

  private static void mayUseOnly(String module, String... others) {
    Set<String> forbidden = new HashSet<>(PLUGINS);
    forbidden.addAll(List.of("support", "numerics", "engine", "scenario", "runner", "testkit"));
    forbidden.remove(module);
    List.of(others).forEach(forbidden::remove);
    noClasses()
        .that()
        .resideInAPackage("dev.roughcast." + module + "..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(forbidden.stream()))
        .check(MAIN);
  }

  @Test
  void theApiNeedsOnlyTheJdk() {
    classes()
        .that()
        .resideInAPackage("dev.roughcast.api..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("dev.roughcast.api..", "java..", "org.jspecify..")
        .check(MAIN);
  }

  @Test
  void modulesDependOnlyDownwards() {
    mayUseOnly("support");
    mayUseOnly("numerics", "support");
    // The field models and their schemes are one plugin, in which only the models know of the other
    // half.
    mayUseOnly("models", "schemes", "numerics", "support");
    PLUGINS.stream()
        .filter(plugin -> !plugin.equals("models"))
        .forEach(plugin -> mayUseOnly(plugin, "numerics", "support"));
    mayUseOnly("engine", "numerics", "support");
    mayUseOnly("scenario", "engine", "support");
    mayUseOnly("runner", "engine", "scenario", "support");
    mayUseOnly("testkit", "engine", "numerics", "support");
  }

  @Test
  void eachLibraryStaysInItsModule() {
    confine("runner", "com.google..", "jakarta..", "picocli..");
    confine("scenario", "org.snakeyaml..");
    confine("support.json", "com.fasterxml..");
    confine("support.crs", "org.locationtech.proj4j..");
  }

  private static void confine(String module, String... libraries) {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.roughcast." + module + "..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(libraries)
        .check(MAIN);
  }

  @Test
  void onlyFormatsOpenDataFiles() {
    noClasses()
        .that()
        .resideInAnyPackage(
            packages(
                Stream.of(
                    "support",
                    "numerics",
                    "kernels",
                    "noise",
                    "schemes",
                    "models",
                    "points",
                    "inference")))
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java.nio.file.Files|java.io.(RandomAccess)?File.*")
        .check(MAIN);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("dev.roughcast.(**)").should().beFreeOfCycles().check(MAIN);
  }
}
