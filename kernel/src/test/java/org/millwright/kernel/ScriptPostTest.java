package org.millwright.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.millwright.geometry.Vector2;
import org.millwright.geometry.Vector3;
import org.millwright.kernel.testing.Checkout;
import org.millwright.machine.gcode.PostProcessor;
import org.millwright.machine.testing.Rs274;
import org.millwright.motion.ArcPlane;
import org.millwright.motion.Axis;
import org.millwright.motion.AxisPosition;
import org.millwright.motion.Toolpath;
import org.millwright.motion.ToolpathBuilder;

class ScriptPostTest {
  private static final PostProcessor EXAMPLE =
      Script.read(Checkout.ROOT.resolve("notebooks/posts/numbered.js").toString())
          .as(PostProcessor.class);
  private static final Toolpath SLOT = start().line(10, 0, 0).build();

  private static ToolpathBuilder start() {
    return Toolpath.builder().rapid(0, 0, 0).feed(300);
  }

  private static String posted(String script, Toolpath path) {
    return Script.of(script).as(PostProcessor.class).write(path);
  }

  @Test
  void linuxCncFollowsTheExamplePostsProgram() {
    var random = new Random(1);
    ToolpathBuilder path =
        Toolpath.builder()
            .tool(1, "6 mm (flat)")
            .spindle(8000)
            .coolant(true)
            .rapid(0, 0, 0)
            .feed(300);
    path.arc(ArcPlane.ZX, AxisPosition.of(10, 0, 10), new Vector3(10, 0, 0), 90);
    path.arc(ArcPlane.YZ, AxisPosition.of(10, 10, 0), new Vector3(10, 0, 0), -90)
        .arc(new Vector2(0, 0), 360);
    for (int i = 0; i < 60; i++) {
      path.line(random.nextDouble(-50, 50), random.nextDouble(-50, 50), -i)
          .feed(100 + i)
          .dwell(0.5);
      path.arc(
          new Vector2(random.nextDouble(60, 90), 0), random.nextDouble(5, 350) * (i % 2 * 2 - 1));
      path.rapid(Axis.Z, 5);
    }
    Toolpath toolpath = path.build();

    Rs274.run(EXAMPLE.write(toolpath)).requireAccepted().requireSameMoves(toolpath, 0.002);
  }

  @Test
  void eachProgramStartsAfresh() {
    assertThat(EXAMPLE.write(SLOT))
        .contains("N20 G0 X0.000 Y0.000 Z0.000\nN30 G1 X10.000 F300.0\n")
        .isEqualTo(EXAMPLE.post(SLOT).text());
  }

  @Test
  void aCommentStaysAComment() {
    Toolpath path = start().comment("undefined)\nG0 Z-99 (").line(1, 0, 0).build();
    assertThat(Rs274.run(EXAMPLE.write(path)).requireAccepted().moves())
        .allMatch(move -> move.end(Axis.Z) == 0);
  }

  @Test
  void nothingIsLeftOutInSilence() {
    assertThatThrownBy(() -> EXAMPLE.write(start().torch(true).build()))
        .hasMessageContaining("needs onTorch");
    assertThatThrownBy(() -> EXAMPLE.write(start().rapid(Axis.A, 5).build()))
        .hasMessageContainingAll("moves A", "numbered.js, line ");
    assertThatThrownBy(() -> posted("function onLinear(move) {}", SLOT))
        .hasMessageContaining("Nothing would call onLinear");
  }

  @Test
  void aMissingOrUnformattedNumberStopsThePostAtItsLine() {
    for (String word :
        new String[] {
          "'X' + move.x", "'X' + 1e-7", "move.end.X", "format(move.end.A, 3)", "'F' + 0 / 0"
        }) {
      assertThatThrownBy(
              () ->
                  posted(
                      "function onLine() {}\nfunction onRapid(move) { write(" + word + "); }",
                      SLOT))
          .as(word)
          .isInstanceOf(ScriptException.class)
          .hasMessageContaining("line 2");
    }
  }

  @Test
  void formatHasNoExponentAndNoNegativeZero() {
    assertThat(
            posted(
                "function onOpen() { write(format(-1e-7, 3), '', format(1e21, 0), format(2.0005, 3)); }",
                Toolpath.builder().build()))
        .isEqualTo("0.000 1000000000000000000000 2.001\n");
  }

  @Test
  void aHandlerThatWouldWriteNothingIsRefused() {
    Map.of(
            "function onLine() {} function onclose() { write('M30'); }",
                "Nothing would call onclose",
            "function onLine() {} function on_open() { write('G21'); }",
                "Nothing would call on_open",
            "function* onLine() { write('G1'); }", "Nothing would call onLine",
            "async function onLine(move) { write('G1 X' + move.x); }", "Xundefined",
            "const onLine = move => 'G1';", "returned \"G1\" and wrote nothing")
        .forEach(
            (script, message) ->
                assertThatThrownBy(() -> posted("function onRapid() {} " + script, SLOT))
                    .as(script)
                    .hasMessageContaining(message));
  }

  @Test
  void aToolsDescriptionHidesNoSlip() {
    assertThatThrownBy(
            () ->
                posted(
                    "function onToolChange(n, text) { write('H' + n.x * 1, '(' + text + ')'); }",
                    Toolpath.builder().tool(1, "a").build()))
        .hasMessageContaining("HNaN");
  }

  @Test
  void aLongProgramIsWholeAndOnePastTheLimitIsRefused() {
    String lines =
        "function onOpen() { const line = 'X'.repeat(9999); for (let i = 0; i < %s; i++) write(line); }";
    Toolpath empty = Toolpath.builder().build();
    assertThat(posted(lines.replace("%s", "25"), empty))
        .isEqualTo(("X".repeat(9999) + "\n").repeat(25));
    assertThatThrownBy(() -> posted(lines.replace("%s", "10001"), empty))
        .hasMessageContaining("at most 100 million characters");
  }
}
