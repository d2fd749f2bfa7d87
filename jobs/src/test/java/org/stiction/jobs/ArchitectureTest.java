package org.stiction.jobs;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.stiction");
  private static final String[] CORE = {"org.stiction", "org.stiction.internal.."};

  @Test
  void theSolverKnowsNothingOfStudiesSparkOrFiles() {
    noClasses()
        .that()
        .resideInAnyPackage(CORE)
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(
                    "org.stiction.schemas..",
                    "org.stiction.jobs..",
                    "org.apache.spark..",
                    "org.apache.hadoop..",
                    "org.apache.parquet..",
                    "java.nio.file..")
                .or(nameMatching("java\\.io\\.(File.*|RandomAccessFile)")))
        .check(CLASSES);
  }

  @Test
  void theSchemasKnowNothingOfSpark() {
    noClasses()
        .that()
        .resideInAPackage("org.stiction.schemas..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.stiction.jobs..",
            "org.apache.spark..",
            "org.apache.hadoop..",
            "org.apache.parquet..")
        .check(CLASSES);
  }

  @Test
  void onlyTheLibraryAndTheMainClassAreOutsideInternalPackages() {
    classes()
        .that()
        .resideOutsideOfPackages("..internal..", "org.stiction")
        .should()
        .haveFullyQualifiedName(Main.class.getName())
        .check(CLASSES);
  }

  /** The Java API's pairs are the only Scala type that is the same in Spark 3.5 and 4. */
  @Test
  void nothingTiesTheJarToOneSpark() {
    noClasses()
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.apache.spark.sql.classic..")
                .or(resideInAPackage("scala..").and(not(nameMatching("scala\\.Tuple2")))))
        .check(CLASSES);
  }

  @Test
  void noIncubatorTypeIsLinked() {
    noClasses().should().dependOnClassesThat().resideInAPackage("jdk.incubator..").check(CLASSES);
  }

  @Test
  void noResultDependsOnTheMachinesMathLibrary() {
    Set<String> inexact =
        Set.of(
            "sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh", "exp",
            "expm1", "log", "log10", "log1p", "pow", "cbrt", "hypot");
    DescribedPredicate<JavaMethodCall> machineDependent =
        DescribedPredicate.describe(
            "the target is an inexact function of Math, not StrictMath",
            call ->
                call.getTargetOwner().isEquivalentTo(Math.class)
                    && inexact.contains(call.getName()));
    noClasses().should().callMethodWhere(machineDependent).check(CLASSES);
  }
}
