package org.millwright.kernel.internal.eval;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.millwright.kernel.testing.Cells;

class ScriptCellsTest {
  private static final Cells CELLS = new Cells();

  @AfterAll
  static void close() {
    CELLS.close();
  }

  private static String js(String code) {
    return CELLS.run("%%js\n" + code);
  }

  @Test
  void variablesPassBothWaysAndACellCanRunAgain() {
    CELLS.run("double width = 10; var corner = new Vector2(3, 4);");
    String cell =
        "const half = width / 2; let label = `w${width}`;\nclass Box {}\nwidth = width + corner.length(); half";
    assertThat(js(cell)).isEqualTo("5");
    assertThat(CELLS.run("width + label + half / 2")).isEqualTo("15.0w102.5");
    CELLS.run("width = 1;");
    assertThat(js(cell)).isEqualTo("0.5");
  }

  @Test
  void aVariableKeepsItsTypeOnlyIfTheValueFits() {
    CELLS.run(
        "int teeth = 20; int passes = 2; long big = (1L << 60) + 1; char letter = 'a'; float part = 0.1f;");
    js("teeth += 1; passes = 2.5;");
    assertThat(
            CELLS.run(
                "teeth / 2 + \" \" + passes + \" \" + big + \" \" + (letter + 1) + \" \" + part"))
        .isEqualTo("10 2.5 1152921504606846977 98 0.1");
  }

  @Test
  void arraysAndObjectsFollowChangesInPlace() {
    js("var depths = [1, 2]; var job = {name: 'a', sizes: [3]}; var ring = {}; ring.self = ring;");
    assertThat(CELLS.run("depths[0] + \" \" + job.get(\"name\")")).isEqualTo("1.0 a");
    js("depths.push(3); job.name = 'b';");
    assertThat(CELLS.run("depths[0] = 7; depths.length + \" \" + job.get(\"name\")"))
        .isEqualTo("3 b");
    assertThat(js("depths[0] + depths[2]")).isEqualTo("10");
  }

  @Test
  void theWholeApiIsThereWithLambdas() {
    js("var swept = Sweep.over('r', Sweep.range(1, 3, 3)).run(c => inch(c.number('r')));");
    assertThat(CELLS.run("swept.numberColumn(\"result\").sum() > 152.39")).isEqualTo("true");
    assertThat(
            CELLS
                .forms("%%js\nPlot.of('t', 'x', 'y').line('y', 0, 1, x => x * x)")
                .get("text/html"))
        .contains("image/png");
    js("display(Axis.X, 'a');");
    assertThat(CELLS.displayed).hasSize(2);
  }

  @Test
  void aFunctionReachesJavaAsAScript() {
    CELLS.run("double taper = 2; DoubleUnaryOperator given = x -> 0;");
    js("function radiusAt(z) { return taper * z; }\ngiven = x => x + 1;");
    assertThat(
            CELLS.run(
                "radiusAt.as(DoubleUnaryOperator.class).applyAsDouble(4) + given.applyAsDouble(1)"))
        .isEqualTo("10.0");
    assertThat(CELLS.run("taper = 3; radiusAt.call(4)")).isEqualTo("12.0");
    assertThat(js("radiusAt(1) + given(1)")).isEqualTo("5");
  }

  @Test
  void errorsGiveTheCellsLine() {
    assertThat(CELLS.failure("%%js\nconst one = 1;\nconst two = one.two.three;"))
        .startsWith("TypeError: ")
        .endsWith("\n  at the cell, line 3: const two = one.two.three;");
    assertThat(CELLS.failure("%%js\n\nSweep.range(0, 1, 1)"))
        .startsWith("Refused: count")
        .contains("line 3");
    assertThat(CELLS.failure("%%js\nlet = = 1")).startsWith("SyntaxError").contains("line 2");
  }

  @Test
  void aScriptCellDeclaresASandboxedRule() {
    CELLS.run("double secret = 1;");
    CELLS.run("%%script wall\nfunction thickness(z) {\n  return z > 0 ? secret : 3;\n}");
    assertThat(CELLS.run("wall.call(0)")).isEqualTo("3.0");
    assertThat(CELLS.failure("wall.call(1)").lines())
        .containsExactly(
            "ReferenceError: secret is not defined",
            "  at the cell, line 3: return z > 0 ? secret : 3;",
            "  at the cell, line 1: wall.call(1)");
    CELLS.failure("%%script wall\nfunction (");
    assertThat(CELLS.failure("wall")).contains("cannot find variable wall");
    assertThat(CELLS.failure("%%script\n1")).contains("takes the name");
  }

  @Test
  void aRunawayCellStopsAndItsVariablesSurvive() {
    js("var before = 41;");
    for (String loop :
        new String[] {"for (;;) {}", "for (;;) { try { for (;;) {} } catch (e) {} }"}) {
      CompletableFuture.delayedExecutor(300, TimeUnit.MILLISECONDS)
          .execute(CELLS.evaluator::interrupt);
      assertThat(CELLS.failure("%%js\n" + loop)).startsWith("Interrupted");
      assertThat(js("before + 1")).isEqualTo("42");
    }
  }

  @Test
  void pythonSaysHowToGetIt() {
    assertThat(CELLS.failure("%%python\n1 + 1")).contains("./millwright install --python");
  }

  @Test
  void aVariableThatIsGoneIsGoneOnBothSides() {
    js("var mine = 4; globalThis.passing = 1;");
    CELLS.run("double theirs = 4;");
    CELLS.failure("double theirs = Double.parseDouble(\"x\");");
    CELLS.failure("double mine = Double.parseDouble(\"x\");");
    assertThat(CELLS.failure("%%js\ntheirs * 2")).contains("theirs is not defined");
    assertThat(js("delete globalThis.passing; mine * 2")).isEqualTo("NaN");
    assertThat(CELLS.failure("passing")).contains("cannot find variable passing");
  }

  @Test
  void aLetWithNoValueStartsAfresh() {
    String least =
        "let tries = 0, best, worst // none yet\nfor (const c of %s) if (!(best < c)) best = c;\nbest";
    assertThat(js(least.replace("%s", "[3, 5]"))).isEqualTo("3");
    assertThat(js(least.replace("%s", "[7, 9]"))).isEqualTo("7");
    assertThat(js("let kept = 1\nbest, best")).isEqualTo("7");
    assertThat(CELLS.failure("%%js\nlet a, b; class C {} a.b"))
        .endsWith("line 2: let a, b; class C {} a.b");
  }

  @Test
  void onlyTopLevelDeclarationsAreRewritten() {
    assertThat(js("`${true ? `let go ${{a: '}'}.a}` : ``} const x`")).isEqualTo("let go } const x");
    assertThat(
            js(
                "const closes = s => /[/]\\)/.test(s);\nconst speed = 600 / 2 / 3;\n{ const speed = 5; }\nspeed"))
        .isEqualTo("100");
    for (int run = 0; run < 2; run++) {
      assertThat(js("  class Bar {}\n[1, 2].length")).isEqualTo("2");
    }
  }

  @Test
  void aFunctionFollowsAJavaLoop() {
    CELLS.run("double slope = 9;");
    js("function rise(z) { return slope * z; }");
    assertThat(
            CELLS.run(
                "var rises = new ArrayList<Object>(); for (slope = 1; slope < 3; slope++) rises.add(rise.call(10)); rises"))
        .isEqualTo("[10.0, 20.0]");
  }

  @Test
  void everyNameComesBackToJava() {
    CELLS.run("double load = 5; double _gap = 1;");
    js("load = 6; _gap = 2; const escape = 3;");
    assertThat(CELLS.run("load + \" \" + _gap + \" \" + escape")).isEqualTo("6.0 2.0 3.0");
  }

  @Test
  void anErrorInAnAsyncFunctionFailsTheCell() {
    assertThat(CELLS.failure("%%js\nasync function late() { throw new Error('lost'); }\nlate(); 1"))
        .startsWith("Error: lost");
  }
}
