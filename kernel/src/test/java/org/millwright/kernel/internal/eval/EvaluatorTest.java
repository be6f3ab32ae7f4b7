package org.millwright.kernel.internal.eval;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.millwright.kernel.testing.Cells;

class EvaluatorTest {
  private static final Cells CELLS = new Cells();

  @AfterAll
  static void close() {
    CELLS.close();
  }

  @Test
  void onlyALastExpressionWithoutASemicolonShows() {
    assertThat(CELLS.run("int shown = 2; shown + 1; inch(shown) // mm")).isEqualTo("50.8");
    assertThat(CELLS.run("shown + 1;")).isEmpty();
    assertThat(CELLS.run("shown = 3")).isEmpty();
    assertThat(CELLS.run("// nothing")).isEmpty();
    assertThat(CELLS.run("new double[][] {{1}, {2, 3}}")).isEqualTo("[[1.0], [2.0, 3.0]]");
    assertThat(CELLS.run("new int[1000]")).endsWith("0, … (1000 values)]");
    assertThat(CELLS.run("for (int i = 0; i < 2; i++) display(i, null)")).isEmpty();
    assertThat(CELLS.displayed)
        .extracting(forms -> forms.get("text/plain"))
        .containsExactly("0", "null", "1", "null");
  }

  @Test
  void variablesNamedLikePackagesBreakNothing() {
    try (var cells = new Cells()) {
      assertThat(
              cells.run(
                  "int io = 1, org = 2, java = 3, tech = 4;\nvar t = Table.create(\"t\"); var v = new Vector2(io + java, org); v.x() + tech"))
          .isEqualTo("8.0");
    }
  }

  @Test
  void aCompileErrorPointsAtItsColumn() {
    assertThat(CELLS.failure("int one = 1;\n\tvar two = \"ที่\".strip().lenght();"))
        .startsWith(
            """
            Error in the cell, line 2, column 26: cannot find method lenght()
                \tvar two = "ที่".strip().lenght();
                \t                      ^^^^^^""");
    assertThat(CELLS.failure("int three = 1; int four = 1.5;"))
        .contains("line 1, column 27: incompatible types");
    assertThat(CELLS.failure("int five = 1\nint six = 2;"))
        .contains("line 1, column 13: ';' expected");
  }

  @Test
  void aCellWithAnOpenBracketRunsNothing() {
    assertThat(CELLS.failure("display(1);\nif (true) {\n  display(2);"))
        .contains("line 2, column 11: this is never closed");
    assertThat(CELLS.displayed).isEmpty();
    assertThat(CELLS.failure("1 /* open")).contains("column 3: this is never closed");
    assertThat(CELLS.failure("\"open")).contains("unclosed string literal");
    assertThat(CELLS.failure("var text = \"\"\"\nopen")).contains("line 1");
  }

  @Test
  void aStackTraceHasOnlyTheUsersLines() {
    CELLS.run("int parse(String text) {\n  return Integer.parseInt(text);\n}");
    assertThat(CELLS.failure("1;\nStream.of(\"x\")\n  .map(s -> parse(s))\n  .toList()").lines())
        .containsExactly(
            "NumberFormatException: For input string: \"x\"",
            "  in java.lang.NumberFormatException.forInputString",
            "  at the cell, line 2: return Integer.parseInt(text);",
            "  at the cell, line 3: .map(s -> parse(s))",
            "  at the cell, line 4: .toList()");
  }

  @Test
  void aRefusalIsItsMessageAndTheLine() {
    assertThat(CELLS.failure("prompt(\"Angle? \")").lines())
        .containsExactly(
            "Refused: Nobody can answer \"Angle?\": this run takes no input.",
            "  at the cell, line 1: prompt(\"Angle? \")");
  }

  @Test
  void aRunawayPostIsStoppedThoughItRunsUnderTheMachinesModule() {
    CELLS.run(
        "PostProcessor endless = path -> { while (true) {} }; var empty = Toolpath.builder().build();");
    CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS).execute(CELLS.evaluator::interrupt);
    assertThat(CELLS.failure("endless.post(empty)")).startsWith("Interrupted");
  }

  @Test
  void errorsAreSurvived() {
    assertThat(CELLS.failure("int deep(int n) { return deep(n + 1); }\ndeep(0)"))
        .startsWith("StackOverflowError")
        .hasLineCount(2);
    assertThat(CELLS.failure("new long[Integer.MAX_VALUE]")).startsWith("OutOfMemoryError");
    assertThat(
            CELLS.failure(
                "new Object() { public String toString() { throw new AssertionError(\"no\"); } }"))
        .startsWith("AssertionError: no");
    assertThat(CELLS.run("Thread.currentThread().interrupt(); 1 + 1")).isEqualTo("2");
  }

  @Test
  void redefiningAMethodOrAnInputKeepsWhatWasComputedFromIt() {
    CELLS.run(
        "double base = 2; double area(double r) { return r * r; } var kept = area(base); var list = List.of(base);");
    assertThat(
            CELLS.run(
                "double area(double r) { return 3 * r; } double base = kept + 1; kept + \" \" + list + area(base)"))
        .isEqualTo("4.0 [2.0]15.0");
    assertThat(CELLS.notes).isEmpty();
  }

  @Test
  void aLambdaSeesAVariableThatIsDeclaredAgain() {
    CELLS.run(
        "double gain = 2; int calls = 0; DoubleUnaryOperator law = x -> { calls++; return gain * x; };");
    assertThat(CELLS.run("double gain = 5; int calls = 10; law.applyAsDouble(3)"))
        .isEqualTo("15.0");
    assertThat(CELLS.run("calls")).isEqualTo("11");
  }

  @Test
  void aLambdaThatKeepsAnEarlierMethodIsNamed() {
    CELLS.run(
        "double inner() { return 1; } double outer() { return inner(); } DoubleSupplier rule = () -> outer();");
    CELLS.run("double inner() { return 2; }");
    assertThat(CELLS.notes)
        .containsExactly("rule still uses the earlier outer. Run the cell again.");
  }

  @Test
  void aVariableThatCannotBeKeptIsGoneAndSaysSo() {
    CELLS.run("record Pin(int d) {} Pin pin = new Pin(3); var pins = List.of(pin);");
    CELLS.run("record Pin(int d, int length) {}");
    assertThat(CELLS.notes)
        .hasSize(2)
        .anyMatch(note -> note.startsWith("pin is gone"))
        .anyMatch(note -> note.startsWith("pins is gone"));
    assertThat(CELLS.failure("pin")).contains("cannot find variable pin");
  }

  @Test
  void aVariableWhoseInitialiserFailsIsNeitherZeroNorItsOldValue() {
    CELLS.run("double depth = 4;");
    CELLS.failure("double depth = Double.parseDouble(\"x\");");
    assertThat(CELLS.failure("depth")).contains("cannot find variable depth");
  }

  @Test
  void aMisspeltNameInAMethodIsReportedAtOnceAndOnUse() {
    CELLS.run("double twice() { return 2 * radious; }");
    assertThat(CELLS.notes)
        .containsExactly("twice cannot be used until this is declared: variable radious.");
    assertThat(CELLS.failure("twice()")).contains("variable radious");
  }

  @Test
  void loadRunsAFileAndNamesItInErrors(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("my helpers.java");
    Files.writeString(
        file,
        "package shop;\r\nclass Shop {\r\n  static int per(int n) { return 6 / n; } // ø\r\n}\r\n",
        StandardCharsets.UTF_16);
    assertThat(CELLS.run("%load \"" + file + "\"\nShop.per(2)")).isEqualTo("3");
    assertThat(CELLS.failure("Shop.per(0)")).contains("at my helpers.java, line 3");
    Path loop = folder.resolve("loop.jsh");
    Files.writeString(loop, "%load \"" + loop + "\"");
    assertThat(CELLS.failure("%load \"" + loop + "\""))
        .startsWith("Refused: loop.jsh loads itself.");
    assertThat(CELLS.failure("%load absent.jsh")).startsWith("Refused: There is no file");
  }

  @Test
  void classpathAddsJars(@TempDir Path folder) throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("Extra.java"),
            "package extra; public class Extra { public static int n = 42; }");
    ToolProvider.findFirst("javac")
        .orElseThrow()
        .run(System.out, System.err, "-proc:none", "-d", folder.toString(), source.toString());
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, "cf", folder + "/extra.jar", "-C", folder.toString(), "extra");
    try (var cells = new Cells()) {
      assertThat(cells.failure("%classpath \"" + source + "\"")).contains("is not a jar");
      assertThat(cells.failure("%classpath absent/*.jar")).contains("There is no jar or folder");
      assertThat(cells.run("%classpath \"" + folder + "/*\"\nextra.Extra.n")).isEqualTo("42");
    }
  }

  @Test
  void aWrongMagicListsTheRightOnes() {
    assertThat(CELLS.failure("%maven a:b:1"))
        .contains("there is no magic %maven; there are %classpath");
    assertThat(CELLS.failure("1;\n%%time\n2")).contains("%%time must be the first line");
  }

  @Test
  void aLambdaFollowsALoopOverAVariableThatWasDeclaredAgain() {
    CELLS.run(
        "double größe = 2; List<Long> log = null; DoubleUnaryOperator scaled = x -> größe * x; Runnable mark = () -> log.add(1L << 40);");
    CELLS.run("double größe = 3; List<Long> log = null;");
    assertThat(
            CELLS.run(
                "double sum = 0; for (größe = 1; größe < 4; größe++) sum += scaled.applyAsDouble(10.5); sum"))
        .isEqualTo("63.0");
    assertThat(CELLS.run("{ log = new ArrayList<>(); mark.run(); } log"))
        .isEqualTo("[1099511627776]");
  }

  @Test
  void whateverKeepsAnEarlierVariableOrClassIsNamed() {
    CELLS.run(
        """
        var pitch = 2; DoubleUnaryOperator lead = x -> pitch * x; DoubleUnaryOperator own = pitch -> pitch;
        class Wear { static double at(double x) { return 1; } } DoubleUnaryOperator wear = Wear::at;
        double rate() { return 1; }
        var source = new DoubleSupplier() { public double getAsDouble() { return rate(); } };""");
    CELLS.run("var pitch = 3;");
    assertThat(CELLS.notes).isEmpty();
    CELLS.run(
        "var pitch = 2.5; class Wear { static double at(double x) { return 2; } } double rate() { return 2; }");
    assertThat(CELLS.notes)
        .containsExactly(
            "lead still uses the earlier pitch. Run the cell again.",
            "wear still uses the earlier Wear. Run the cell again.",
            "source still uses the earlier rate. Run the cell again.");
  }

  @Test
  void aDeclarationStopsAtTheFirstOfItsVariablesThatFails() {
    CELLS.run("int ran = 0; double first = 4, second = 5;");
    assertThat(
            CELLS.failure(
                "double sound = 1, first = Double.parseDouble(\"x\"), second = 2 * first + ++ran, third = 1 / 0;"))
        .startsWith("NumberFormatException");
    assertThat(CELLS.run("sound + ran")).isEqualTo("1.0");
    for (String name : new String[] {"first", "second", "third"}) {
      assertThat(CELLS.failure(name)).contains("cannot find variable " + name);
    }
  }

  @Test
  void loadLeavesTextThatLooksLikeAPackage(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(folder.resolve("a.jsh"), "var order = \"\"\"\npackage parts;\"\"\";");
    assertThat(CELLS.run("%load \"" + file + "\"\norder")).isEqualTo("package parts;");
  }

  @Test
  void loadRefusesFilesOverTheirLimits(@TempDir Path folder) throws IOException {
    for (var limit : Map.of("a.jsh", 4, "a.ipynb", 256).entrySet()) {
      Path file = folder.resolve(limit.getKey());
      try (var sparse = new RandomAccessFile(file.toFile(), "rw")) {
        sparse.setLength((limit.getValue() << 20) + 1L);
      }
      assertThat(CELLS.failure("%load \"" + file + "\""))
          .contains("limit of " + limit.getValue() + " MB");
    }
  }

  @Test
  void aVastArrayShowsOnlyItsStart() {
    CELLS.run(
        "Object[] wide(Object item) { var all = new Object[200]; Arrays.fill(all, item); return all; }");
    assertThat(CELLS.run("wide(wide(wide(wide(1))))"))
        .startsWith("[[[[1, 1, ")
        .endsWith("…")
        .hasSize(100_001);
  }

  @Test
  void aNearMissIsAnsweredWithTheNameThatExists() {
    assertThat(CELLS.failure("Elbw.of(150, 50)")).endsWith("Did you mean Elbow?");
    assertThat(CELLS.failure("var layer = Winding.on(Elbow.of(150, 50)).withAngle(78);"))
        .endsWith("Did you mean angle?");
    assertThat(CELLS.failure("GearDesign.ofModule(2, 20).helixAngel()"))
        .endsWith("Did you mean helixAngle?");
    assertThat(CELLS.failure("Elbow.of(150, 50).polish()")).doesNotContain("Did you mean");
    assertThat(CELLS.failure("save(1, 2)"))
        .contains("Export.save(Table,String)")
        .doesNotContain("org.millwright", "mismatch");
  }
}
