package dev.headroom.integration;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.CaseFormat;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.headroom.common.solve.Outcome;
import dev.headroom.frontend.cli.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The tables of packages and names in docs/architecture.md. */
class ArchitectureTest {
  private static final String COMMON = "dev.headroom.common..";
  private static final String FRONTEND = "dev.headroom.frontend..";
  private static final String SERVER = "dev.headroom.server..";
  static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/dev/headroom/integration/"))
          .importPackages("dev.headroom");

  private static void mayUse(String room, String... others) {
    List<String> allowed = new ArrayList<>(List.of(others));
    allowed.addAll(List.of(room, "dev.headroom.common.solve"));
    noClasses()
        .that()
        .resideInAPackage(room)
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.headroom..")
                .and(not(resideInAnyPackage(allowed.toArray(String[]::new)))))
        .check(PRODUCT);
  }

  @ParameterizedTest
  @EnumSource
  void eachRoomOfAnEngineUsesOnlyWhatTheTableAllows(Engine engine) {
    String base = engine.basePackage();
    String model = base + ".model..";
    String check = base + ".check..";
    String solver = base + ".internal.solver..";
    String sim = base + ".internal.sim..";
    String io = base + ".io..";
    String cli = base + ".internal.cli..";
    String serve = base + ".internal.serve..";
    mayUse(model);
    mayUse(base, model, check, solver, sim);
    mayUse(check, model);
    mayUse(solver, model, COMMON);
    mayUse(sim, model, solver);
    mayUse(io, model, FRONTEND);
    mayUse(cli, base, model, check, solver, sim, io, FRONTEND, COMMON);
    mayUse(serve, base, model, check, solver, io, cli, FRONTEND, SERVER);
    classes()
        .that()
        .resideInAPackage(base + "..")
        .and()
        .doNotHaveSimpleName("package-info")
        .should()
        .resideInAnyPackage(base, model, check, solver, sim, io, cli, serve)
        .check(PRODUCT);
  }

  @ParameterizedTest
  @EnumSource
  void aVerbsClassIsTheVerbThenCommand(Engine engine) {
    List<JavaClass> verbs =
        typesIn(engine, ".internal.cli")
            .filter(type -> type.isAnnotatedWith(Command.class))
            .filter(type -> !type.getModifiers().contains(JavaModifier.ABSTRACT))
            .toList();
    assertThat(verbs).extracting(JavaClass::getSimpleName).contains("CheckCommand");
    for (JavaClass verb : verbs) {
      String name = verb.getAnnotationOfType(Command.class).name();
      assertThat(verb.getSimpleName())
          .isEqualTo(CaseFormat.LOWER_HYPHEN.to(CaseFormat.UPPER_CAMEL, name) + "Command");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aGroupOfOptionsIsCalledFlags(Engine engine) {
    assertThat(
            typesIn(engine, ".internal.cli")
                .filter(
                    type ->
                        type.getFields().stream()
                            .anyMatch(field -> field.isAnnotatedWith(Option.class)))
                .map(JavaClass::getSimpleName))
        .isNotEmpty()
        .allMatch(name -> name.endsWith("Flags") || name.endsWith("Command"));
  }

  @Test
  void aResultIsBuiltByAViewOrItsCommand() {
    noClasses()
        .that()
        .resideOutsideOfPackage(FRONTEND)
        .and()
        .haveNameNotMatching(".*(View|Command)")
        .should()
        .callConstructor(Result.class, Outcome.class, String.class, String.class)
        .check(PRODUCT);
  }

  @ParameterizedTest
  @EnumSource
  void readersWritersAndGeneratorsHaveTheSharedNames(Engine engine) {
    assertThat(typesIn(engine, ".io.internal").map(JavaClass::getSimpleName))
        .contains("ProblemReader", "ProblemWriter", "PlanReader", "PlanWriter", "ScenarioSchema");
    assertThat(typesIn(engine, ".internal.sim").map(JavaClass::getSimpleName))
        .contains("Generator");
    assertThat(typesIn(engine, ".io").filter(type -> !isVisible(type)))
        .as("plumbing, which belongs in io.internal")
        .isEmpty();
  }

  /** Returns the top-level types of one package of an engine. */
  private static Stream<JavaClass> typesIn(Engine engine, String room) {
    return PRODUCT.getPackage(engine.basePackage() + room).getClasses().stream()
        .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"));
  }

  @Test
  void sharedCodeKnowsNoEngineAndCommonDoesNoInputOrOutput() {
    mayUse(COMMON);
    mayUse(FRONTEND);
    mayUse(SERVER, FRONTEND);
    noClasses()
        .that()
        .resideInAPackage(COMMON)
        .and()
        .doNotHaveSimpleName("NativeLibrary")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.nio.file..", "java.net..")
        .check(PRODUCT);
  }

  @Test
  void theLibrariesWorkWithoutTheOptionalDependencies() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            FRONTEND, SERVER, "..io..", "..internal.cli..", "..internal.serve..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("picocli..", "ch.qos.logback..", "tools.jackson..")
        .check(PRODUCT);
  }

  @Test
  void onlyTheServerKnowsItsLibraries() {
    noClasses()
        .that()
        .resideOutsideOfPackage(SERVER)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "io.javalin..", "org.eclipse.jetty..", "org.sqlite..", "io.micrometer..")
        .check(PRODUCT);
  }

  @Test
  void thereIsNoGlobalState() {
    fields().that().areStatic().should().beFinal().check(PRODUCT);
  }

  @Test
  void everyPackageIsNullMarked() {
    assertThat(PRODUCT.stream().map(JavaClass::getPackage).distinct())
        .isNotEmpty()
        .allMatch(room -> room.isAnnotatedWith(NullMarked.class));
  }

  @ParameterizedTest
  @EnumSource
  void publicSignaturesNameNoInternalType(Engine engine) {
    List<JavaCodeUnit> promised =
        PRODUCT.stream()
            .filter(type -> type.getName().startsWith(engine.basePackage() + "."))
            .filter(type -> !isInternal(type) && isVisible(type))
            .flatMap(type -> type.getCodeUnits().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .toList();
    assertThat(promised).isNotEmpty();
    assertThat(promised.stream().filter(ArchitectureTest::namesAnInternalType)).isEmpty();
  }

  private static boolean namesAnInternalType(JavaCodeUnit member) {
    return Stream.concat(member.getParameterTypes().stream(), Stream.of(member.getReturnType()))
        .flatMap(type -> type.getAllInvolvedRawTypes().stream())
        .anyMatch(ArchitectureTest::isInternal);
  }

  private static boolean isInternal(JavaClass type) {
    return type.getPackageName().contains(".internal");
  }

  private static boolean isVisible(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && type.getEnclosingClass().map(ArchitectureTest::isVisible).orElse(true);
  }
}
