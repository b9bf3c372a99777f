package dev.probewise.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** The rules that Maven's module graph can't hold. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.probewise");

  @Test
  void solversUseNoLinearProgram() {
    noClasses()
        .that()
        .resideInAPackage("..solvers..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..modeling.lp..", "..modeling.program..")
        .check(PRODUCT);
  }

  @Test
  void onlyTheBackEndsKnowTheirLibraries() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..modeling.program")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("com.google.ortools..", "org.ojalgo..")
        .check(PRODUCT);
  }

  @Test
  void theEvaluatorSharesNothingWithWhatItJudges() {
    noClasses()
        .that()
        .resideInAPackage("..modeling.policy")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..table..", "..lp..", "..solvers..")
        .check(PRODUCT);
  }

  @Test
  void theCheckerUsesOnlyNumbersInstancesAndFiles() {
    classes()
        .that()
        .resideInAPackage("..verification.checker")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "java..",
            "org.jspecify..",
            "..verification.checker",
            "dev.probewise.modeling",
            "..modeling.number",
            "..modeling.instance",
            "..modeling.file..")
        .check(PRODUCT);
    noClasses()
        .that()
        .resideInAnyPackage("..modeling.number", "..modeling.instance", "..modeling.file..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..policy..", "..table..", "..lp..", "..program..")
        .check(PRODUCT);
  }

  @Test
  void modelingPackagesHaveNoCycles() {
    slices().matching("dev.probewise.modeling.(*)..").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void noPackageIsAGrabBag() {
    noClasses().should().resideInAnyPackage("..util..", "..utils..", "..common..").check(PRODUCT);
  }
}
