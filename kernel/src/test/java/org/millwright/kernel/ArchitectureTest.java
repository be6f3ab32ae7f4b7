package org.millwright.kernel;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.millwright.PackageWithItsInternals;
import org.millwright.kernel.internal.eval.Imports;

class ArchitectureTest {
  private static final String KERNEL = "org.millwright.kernel..";
  private static final String MACHINES = "org.millwright.machine..";
  private static final JavaClasses PROJECT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("org.millwright");

  @Test
  void theKernelUsesMachinesWhichUseTheLibraryAndNeverTheOtherWay() {
    noClasses()
        .that()
        .resideOutsideOfPackage(KERNEL)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(KERNEL)
        .check(PROJECT);
    noClasses()
        .that()
        .resideOutsideOfPackages(KERNEL, MACHINES)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(MACHINES)
        .check(PROJECT);
  }

  @Test
  void packagesFormNoCycle() {
    slices().assignedFrom(new PackageWithItsInternals()).should().beFreeOfCycles().check(PROJECT);
  }

  @Test
  void theProtocolLibraryStaysBehindTwoPackages() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..kernel.internal.jupyter", "..kernel.stock.internal")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.dflib..", "org.zeromq..")
        .check(PROJECT);
  }

  @Test
  void everyNameThatACellCanUseMeansOneClass() {
    List<String> ours = Imports.classes().stream().filter(ArchitectureTest::isPublic).toList();
    List<String> names = new ArrayList<>();
    for (String name : ours) {
      String simple = name.substring(name.lastIndexOf('.') + 1);
      names.add(simple);
      for (String jdk : List.of("lang", "util", "util.function", "util.stream", "nio.file")) {
        if (isPublic("java." + jdk + "." + simple)) {
          names.add(simple);
        }
      }
    }
    assertThat(names).contains("CamTable", "Table", "Notebook").doesNotHaveDuplicates();
  }

  private static boolean isPublic(String name) {
    try {
      return Modifier.isPublic(
          Class.forName(name, false, Imports.class.getClassLoader()).getModifiers());
    } catch (ClassNotFoundException e) {
      return false;
    }
  }
}
