package org.millwright.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.millwright.core.RefusalException;
import org.millwright.economics.turning.Lathe;
import org.millwright.economics.turning.LatheTool;
import org.millwright.economics.turning.TurningJob;
import org.millwright.economics.turning.TurningModel;
import org.millwright.economics.turning.TurningObjective;
import org.millwright.geometry.Vector2;
import org.millwright.kernel.internal.JavaText;
import org.millwright.kernel.testing.Checkout;
import org.millwright.motion.Axis;
import org.millwright.path.winding.Mandrel;
import org.millwright.path.winding.Winding;
import org.millwright.report.Rows;
import org.millwright.testing.OutsideTool;

class ScriptTest {
  /** A rule that takes and gives more than numbers. */
  public interface Offset {
    Vector2 move(Vector2 point, Axis axis, double[] amounts);
  }

  /** A rule that gives many numbers. */
  public interface Grid {
    double[][] heights();
  }

  private static DoubleUnaryOperator law(String source) {
    return Script.of(source).as(DoubleUnaryOperator.class);
  }

  @Test
  void theFunctionIsTheOnlyOneOrTheNamedOne() {
    assertThat(law("z => 50 + z / 10").applyAsDouble(20)).isEqualTo(52);
    assertThat(law("const k = 2;\nconst radius = z => k * z;").andThen(r -> r + 1).applyAsDouble(3))
        .isEqualTo(7);
    var several = Script.of("function up(x) { return x + 1 }\nfunction down(x) { return x - 1 }");
    assertThat(several.function("down").call(5)).isEqualTo(4.0);
    assertThatThrownBy(() -> several.as(DoubleUnaryOperator.class))
        .isInstanceOf(RefusalException.class)
        .hasMessageContaining("(up, down)");
    assertThatThrownBy(() -> several.function("left")).hasMessageContaining("no left");
    assertThatThrownBy(() -> several.as(List.class))
        .hasMessageContaining("not an interface with one method");
  }

  @Test
  void recordsEnumsAndArraysPassAsPlainData() {
    var offset =
        Script.of(
                "(p, axis, by) => ({x: p.x + (axis === 'X' ? by.reduce((a, b) => a + b) : 0), y: p.y})")
            .as(Offset.class);
    assertThat(offset.move(new Vector2(1, 2), Axis.X, new double[] {3, 4}))
        .isEqualTo(new Vector2(8, 2));
    assertThat(Script.of("m => ({twice: 2 * m.a})").call(Map.of("a", 2)))
        .isEqualTo(Map.of("twice", 4.0));
    assertThatThrownBy(() -> Script.of("t => t.write()").call(Rows.of("t", "a").table()))
        .hasMessageContaining("not a Table");
  }

  @Test
  void aSlipNeverPassesForANumber() {
    for (String body :
        List.of(
            "",
            "return z.radius * 2;",
            "return '5';",
            "return null;",
            "return [z];",
            "return true;")) {
      assertThatThrownBy(() -> law("\nfunction radius(z) { " + body + " }").applyAsDouble(3))
          .as(body)
          .isInstanceOf(ScriptException.class)
          .hasMessageContainingAll("For (3.0) the script returned", "a number is needed", "line 2");
    }
  }

  @Test
  void errorsGiveTheScriptsLine(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("law.js"), "\uFEFFfunction f(z) {\r\n  return slope * z;\r\n}\r\n");
    assertThatThrownBy(() -> Script.read(file.toString()).call(1))
        .hasMessage("ReferenceError: slope is not defined\n  at law.js, line 2: return slope * z;")
        .isInstanceOfSatisfying(ScriptException.class, e -> assertThat(e.line()).isEqualTo(2));
    assertThatThrownBy(() -> Script.of("let a = 1;\n\nlet b = (;"))
        .hasMessage(
            "SyntaxError: Expected an operand but found ;\n  at the script, line 3: let b = (;");
  }

  @Test
  void aScriptReachesNoFileSocketProcessOrClass(@TempDir Path folder) throws IOException {
    String file = JavaText.literal(Files.writeString(folder.resolve("mine.js"), "1").toString());
    try (var server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String url = "'http://127.0.0.1:" + server.getLocalPort() + "/a.js'";
      for (String attempt :
          List.of(
              "load(" + file + ")",
              "read(" + file + ")",
              "require('fs')",
              "load(" + url + ")",
              "fetch(" + url + ")",
              "new java.io.File(" + file + ").delete()",
              "Java.type('java.lang.ProcessBuilder')",
              "Polyglot.evalFile('js', " + file + ")",
              "format.getClass().getClassLoader()",
              "try { format() } catch (e) { e.getClass().getClassLoader() }",
              "quit()")) {
        assertThatThrownBy(() -> Script.of(attempt))
            .as(attempt)
            .isInstanceOf(ScriptException.class);
      }
      server.setSoTimeout(1);
      assertThatThrownBy(server::accept).isInstanceOf(SocketTimeoutException.class);
    }
    assertThat(folder.resolve("mine.js")).exists();
  }

  @Test
  void aRunawayStopsAtItsLimitAndCanBeCalledAgain() {
    var script =
        Script.of("z => {\n  while (z > 0) { try { for (;;) {} } catch (e) {} }\n  return z; }")
            .withTimeLimit(0.5);
    assertThatThrownBy(() -> script.call(1))
        .isInstanceOf(ScriptException.class)
        .hasMessageContainingAll("stopped after 0.5 s", "line 1");
    assertThat(script.call(-1)).isEqualTo(-1.0);
    assertThatThrownBy(() -> Script.of("function f(z) { return f(z) + 1 }").call(1))
        .hasMessageContaining("stack");
  }

  @Test
  void aRunawayStopsAtAnInterrupt() {
    var script = Script.of("() => { for (;;) {} }").withTimeLimit(200);
    CompletableFuture.delayedExecutor(200, TimeUnit.MILLISECONDS)
        .execute(Thread.currentThread()::interrupt);
    try {
      assertThatThrownBy(script::call).isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void aScriptedProfileLawAndLifeGiveWhatTheirLambdasDo() {
    assertThat(wound(law("p => 40 + p * (200 - p) / 4000"), law("p => 70 - p / 40")))
        .isEqualTo(wound(p -> 40 + p * (200 - p) / 4000, p -> 70 - p / 40));
    assertThat(cost(Script.of("(v, f, d) => 1e7 / (v * v * v * f)").as(TurningModel.class)))
        .isEqualTo(cost((v, f, d) -> 1e7 / (v * v * v * f)));
    assertThatThrownBy(
            () -> cost(Script.of("(v, f, d) => v > 150 ? undefined : 60").as(TurningModel.class)))
        .isInstanceOf(ScriptException.class);
  }

  private static double wound(DoubleUnaryOperator radius, DoubleUnaryOperator angle) {
    return Winding.on(Mandrel.profile(200, radius))
        .angle(angle)
        .band(12)
        .friction(0.25)
        .plan()
        .fibreLength();
  }

  private static double cost(TurningModel life) {
    return TurningJob.of(60, 56, 200)
        .withWork("1045")
        .withTool(LatheTool.of("carbide").withEdgeCost(3).withDepthRange(0.5, 3))
        .withLathe(
            Lathe.of("CNC").withPower(15).withSpindleRange(50, 4000).withFeedRange(0.05, 0.3))
        .withHourlyRate(30)
        .withHandlingTime(2)
        .withToolChangeTime(1)
        .withLifeModel(life)
        .plan(TurningObjective.LEAST_COST)
        .cost();
  }

  @Test
  void manyThreadsMayCallOneRule() {
    DoubleUnaryOperator twice = law("z => 2 * z");
    assertThat(IntStream.range(0, 2000).parallel().mapToDouble(twice::applyAsDouble).sum())
        .isEqualTo(1999 * 2000);
  }

  @Test
  void aHelperIsNotTakenForTheFunction() {
    assertThat(
            law("Math.square = x => x * x;\nfunction radius(z) { return 40 + Math.square(z); }")
                .applyAsDouble(2))
        .isEqualTo(44);
    assertThat(
            law("function square(x) { return x * x; }\n// ====\nz => 40 + square(z)")
                .applyAsDouble(2))
        .isEqualTo(44);
  }

  @Test
  void aConstantStaysConstant() {
    assertThatThrownBy(() -> Script.of("const k = 2; z => k = z").call(1))
        .hasMessageContaining("constant");
  }

  @Test
  void aSlipNeverPassesForAGenericAnswer() {
    for (String answer : List.of("undefined", "0 / 0", "[[1, 0 / 0]]", "({a: 0 / 0})")) {
      Supplier<?> rule = Script.of("() => " + answer).as(Supplier.class);
      assertThatThrownBy(rule::get).as(answer).isInstanceOf(ScriptException.class);
    }
  }

  @Test
  void anAnswerThatIsTooLargeOrHoldsItselfIsRefused() {
    var rows = Script.of("() => [[1, 2], Array(1999997)]");
    assertThatThrownBy(rows::call).hasMessageContaining("at most 2000000 values");
    assertThatThrownBy(rows.as(Grid.class)::heights).hasMessageContaining("at most 2000000 values");
    assertThatThrownBy(Script.of("() => { const a = {}; a.a = a; return a; }")::call)
        .hasMessageContaining("20 deep");
  }

  @Test
  void aScriptThatRunsOutOfHeapIsToldSo() {
    OutsideTool.Result result =
        new OutsideTool(Checkout.JAVA.toString())
            .run(Path.of("."), "-Xmx128m", "-cp", Checkout.classPath(), getClass().getName());
    assertThat(result.output()).contains("ScriptException", "filled the memory");
  }

  public static void main(String[] arguments) {
    Script.of("() => 'X'.repeat(2e8)").call();
  }

  /** Calls that end just as their limit comes may go either way, but never both. */
  @Test
  void aScriptNeverLosesItsStateInSilence() {
    var counter =
        Script.of(
                "let n = 0; ms => { const t = Date.now(); while (Date.now() - t < ms) {} return ++n; }")
            .withTimeLimit(0.01);
    double calls = 0;
    for (int i = 0; i < 60; i++) {
      try {
        assertThat(counter.call(15 + i % 8)).isEqualTo(++calls);
      } catch (ScriptException stopped) {
        calls = 0;
      }
    }
  }
}
