package org.millwright.kernel.internal.eval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.millwright.kernel.internal.PythonJars;
import org.millwright.kernel.testing.Cells;
import org.millwright.kernel.testing.Checkout;
import org.millwright.testing.OutsideTool;

class PythonCellsTest {
  @Test
  void pythonIsOfTheSameGraalVmAsTheKernel() throws IOException {
    assertThat(Files.readString(Checkout.ROOT.resolve("kernel/pom.xml")))
        .containsPattern(
            "<artifactId>polyglot</artifactId>\\s+<version>" + PythonJars.VERSION + "<");
  }

  /** Python joins the class path as a kernel starts, so its cells run in a process of their own. */
  @Test
  void onceInstalledItSharesVariablesAndGivesLines() {
    String jars = PythonJars.classPathEntry();
    assumeTrue(
        new File(jars).getParentFile().isDirectory(),
        "./millwright install --python has not been run");

    OutsideTool.Result result =
        new OutsideTool(Checkout.JAVA.toString())
            .run(
                Path.of("."),
                "-cp",
                Checkout.classPath() + File.pathSeparator + jars,
                getClass().getName());

    assertThat(result.exitCode()).as(result.output()).isZero();
  }

  public static void main(String[] arguments) {
    try (var cells = new Cells()) {
      cells.run("int teeth = 20; double[] xs = {1, 2};");
      assertThat(
              cells.run(
                  "%%python\nimport math\nteeth += 1\nys = [inch(x) for x in xs]\ndef f(z):\n    return teeth / z\nteeth"))
          .isEqualTo("21");
      assertThat(cells.run("teeth / 2 + \" \" + ys[1] + \" \" + f.call(2)"))
          .isEqualTo("10 50.8 10.5");
      assertThat(cells.failure("f.call(0)"))
          .contains("ZeroDivisionError", "line 6: return teeth / z");
      assertThat(cells.failure("%%python\nx = 1\nmissing + 1"))
          .contains("NameError", "line 3: missing + 1");
      assertThat(cells.failure("%%python\n\nSweep.range(0, 1, 1)"))
          .contains("Refused: count", "line 3");
      assertThat(cells.failure("%%python\nx = (1")).contains("SyntaxError", "line 2");
      assertThat(
              cells.run(
                  "double sum = 0; for (teeth = 2; teeth < 21; teeth += 19) sum += (Double) f.call(1); sum"))
          .isEqualTo("2.0");
      cells.failure("double sum = Double.parseDouble(\"x\");");
      assertThat(cells.failure("%%python\ndel ys\nsum + 1")).contains("TypeError", "builtin");
      assertThat(cells.failure("ys")).contains("cannot find variable ys");
      CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS).execute(cells.evaluator::interrupt);
      assertThat(cells.failure("%%python\nwhile True: pass")).startsWith("Interrupted");
      assertThat(cells.run("%%python\nx + teeth")).isEqualTo("22");
    } catch (AssertionError | RuntimeException e) {
      e.printStackTrace(System.out);
      System.exit(1);
    }
    System.exit(0);
  }
}
