package io.locospeed;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaCall;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.properties.HasOwner;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.locospeed.api.ControlLaw;
import io.locospeed.api.LawInput;
import io.locospeed.control.advice.Adviser;
import io.locospeed.control.allocation.Allocator;
import io.locospeed.control.allocation.ForceLimiter;
import io.locospeed.control.allocation.HillStart;
import io.locospeed.control.allocation.RateLimiter;
import io.locospeed.control.estimation.Estimation;
import io.locospeed.control.positioning.Positioning;
import io.locospeed.control.reference.PhaseMachine;
import io.locospeed.control.reference.ReferenceGenerator;
import io.locospeed.control.supervision.Supervisor;
import io.locospeed.safety.SafetyLayer;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.locospeed");

  /** A package uses only those in the rows above it. A law's two interfaces are for any. */
  private static final List<List<String>> ROWS =
      List.of(
          List.of("physics"),
          List.of("route"),
          List.of("train"),
          List.of("rollingstock"),
          List.of("profile"),
          List.of("authority"),
          List.of("safety"),
          List.of("control", "plant"),
          List.of("loop", "runtime", "scenario"),
          List.of("planning"),
          List.of("calc", "scoring"),
          List.of("simulation"),
          List.of("files"),
          List.of("ownlaw", "transport"),
          List.of("api", "bench", "replay", "study", "survey"),
          List.of("compare"),
          List.of("report"),
          List.of("cab"),
          List.of("cli"));

  @Test
  void thePackagesOfTheFormatsFormNoCycle() {
    com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices()
        .matching("io.locospeed.files.(*)..")
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
  }

  @Test
  void packagesUseOnlyTheRowsAboveThem() {
    for (int row = 0; row < ROWS.size(); row++) {
      for (String name : ROWS.get(row)) {
        String[] barred =
            ROWS.subList(row, ROWS.size()).stream()
                .flatMap(List::stream)
                .filter(other -> !other.equals(name))
                .map(other -> "io.locospeed." + other + "..")
                .toArray(String[]::new);
        noClasses()
            .that()
            .resideInAPackage("io.locospeed." + name + "..")
            .should()
            .dependOnClassesThat(
                resideInAnyPackage(barred)
                    .and(not(belongToAnyOf(ControlLaw.class, LawInput.class))))
            .check(CLASSES);
      }
    }
  }

  /** The blocks follow the diagram, and the law stands alone. */
  @ParameterizedTest
  @CsvSource({
    "positioning, estimation law reference allocation supervision advice",
    "law, positioning estimation reference allocation supervision advice",
    "estimation, law reference allocation supervision advice",
    "reference, law allocation supervision advice",
    "allocation, supervision advice",
    "supervision, law allocation advice"
  })
  void aBlockKnowsNothingOfThoseAfterIt(String block, String barred) {
    noClasses()
        .that()
        .resideInAPackage("..control." + block)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            Stream.concat(
                    Stream.of("io.locospeed.control"),
                    Stream.of(barred.split(" ", -1)).map(name -> "..control." + name))
                .toArray(String[]::new))
        .check(CLASSES);
  }

  @Test
  void whatAnEmbeddingProgramRunsUsesNoOptionalLibrary() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            Stream.of(
                    "plant",
                    "calc",
                    "transport",
                    "bench",
                    "replay",
                    "study",
                    "survey",
                    "compare",
                    "report",
                    "cab",
                    "cli")
                .map(name -> "io.locospeed." + name + "..")
                .toArray(String[]::new))
        .and()
        .doNotHaveSimpleName("Latencies")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "picocli..",
            "org.eclipse.paho..",
            "io.moquette..",
            "org.slf4j..",
            "ch.qos..",
            "org.HdrHistogram..",
            "org.apache.commons.math3..",
            "org.apache.commons.rng..")
        .check(CLASSES);
  }

  @Test
  void everyPackageHasARow() {
    assertThat(CLASSES.stream().map(c -> c.getPackageName().split("\\.", -1)[2]).distinct())
        .containsExactlyInAnyOrderElementsOf(ROWS.stream().flatMap(List::stream).toList());
  }

  @Test
  void theControllerAndAllBelowItUseNoClockIoThreadOrLog() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..locospeed.control..",
            "..locospeed.safety..",
            "..locospeed.authority..",
            "..locospeed.profile..",
            "..locospeed.train..",
            "..locospeed.rollingstock..",
            "..locospeed.route..",
            "..locospeed.physics..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.(io|nio|net|time|util\\.concurrent|util\\.logging)\\..*|org\\.slf4j\\..*"
                + "|java\\.lang\\.Thread|java\\.util\\.(Splittable)?Random")
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .check(CLASSES);
  }

  @Test
  void theSafetyLayerAndTheControlPathMeetOnlyInTheSupervisedController() {
    noClasses()
        .that()
        .resideInAPackage("..locospeed.safety..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..locospeed.control..", "..locospeed.plant..")
        .check(CLASSES);
    noClasses()
        .that()
        .resideOutsideOfPackage("..locospeed.safety..")
        .and()
        .doNotHaveSimpleName("SupervisedController")
        .should()
        .callMethodWhere(
            JavaCall.Predicates.target(
                HasOwner.Predicates.With.owner(
                    JavaClass.Predicates.equivalentTo(SafetyLayer.class))))
        .check(CLASSES);
  }

  /** A block takes the outputs of others, so only a wiring may know more than one. */
  @ParameterizedTest
  @ValueSource(
      classes = {
        Positioning.class,
        Estimation.class,
        PhaseMachine.class,
        ForceLimiter.class,
        ReferenceGenerator.class,
        RateLimiter.class,
        Allocator.class,
        HillStart.class,
        Supervisor.class,
        Adviser.class
      })
  void noBlockIsHandedAnother(Class<?> block) {
    assertThat(
            CLASSES.get(block).getDirectDependenciesToSelf().stream()
                .map(Dependency::getOriginClass)
                .filter(user -> !user.getName().startsWith(block.getName()))
                .map(JavaClass::getPackageName)
                .distinct())
        .containsExactly("io.locospeed.control");
  }
}
