package org.millwright.machine.gcode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.millwright.core.RefusalException;
import org.millwright.geometry.Vector2;
import org.millwright.geometry.Vector3;
import org.millwright.machine.testing.Rs274;
import org.millwright.motion.ArcPlane;
import org.millwright.motion.Axis;
import org.millwright.motion.AxisPosition;
import org.millwright.motion.CamTable;
import org.millwright.motion.FeedRate;
import org.millwright.motion.Toolpath;
import org.millwright.motion.ToolpathStep;

class GcodePostTest {
  private static final Toolpath POCKET =
      Toolpath.builder()
          .tool(2, "6 mm end mill")
          .spindle(8000)
          .coolant(true)
          .rapid(Axis.Z, 25.4)
          .rapid(AxisPosition.of(12.7, 0))
          .feed(254)
          .line(Axis.Z, -2.54)
          .arc(Vector2.ZERO, -360)
          .dwell(0.25)
          .rapid(Axis.Z, 25.4)
          .build();

  private static final Toolpath SHAFT =
      Toolpath.builder()
          .tool(1, "")
          .surfaceSpeed(180, 2500)
          .rapid(AxisPosition.of(Axis.X, 20).with(Axis.Z, 2))
          .feed(FeedRate.perRevolution(0.25))
          .line(Axis.Z, -48)
          .arc(
              ArcPlane.ZX,
              AxisPosition.of(Axis.X, 22).with(Axis.Z, -50),
              Vector3.of(22, 0, -48),
              -90)
          .spindle(500)
          .build();

  private static final CamTable CAM =
      CamTable.of("omega_deg", new double[] {0, 360, 720, 1080})
          .withSlave("x_mm", new double[] {10, 160, 160, 10})
          .withMasterSpeed(180);

  @Test
  void linuxCncKeepsTheSafeApproachAndHalvesTheCircle() {
    assertThat(GcodePost.linuxCnc().withTitle("Pocket").write(POCKET))
        .isEqualTo(
            """
        (Pocket)
        G21
        G17 G8 G40 G80 G90 G91.1 G94 G97
        G54
        G64 P0.002
        (Tool 2: 6 mm end mill)
        T2 M6
        G43 H2
        M3 S8000
        M8
        G0 Z25.4
        G0 X12.7 Y0
        G1 Z-2.54 F254
        G2 X-12.7 Y0 I-12.7 J0
        G2 X12.7 Y0 I12.7 J0
        G4 P0.25
        G0 Z25.4
        M5
        M9
        M2
        """);
  }

  @Test
  void fanucHasNumberedBlocksBetweenPercentsAndDecimalPoints() {
    GcodeProgram program =
        GcodePost.fanuc()
            .withInches()
            .withTitle("Pocket")
            .withProgramNumber(7)
            .withWorkOffset(55)
            .post(POCKET);

    assertThat(program.text())
        .isEqualTo(
            """
        %
        O0007 (POCKET)
        N1 G20
        N2 G17 G40 G80 G90 G94
        N3 G55
        (TOOL 2 6 MM END MILL)
        N4 G91 G28 Z0.
        N5 G90
        N6 T2 M6
        N7 M3 S8000
        N8 M8
        N9 G0 G43 H2 Z1.
        N10 G0 X0.5 Y0.
        N11 G1 Z-0.1 F10.
        N12 G2 X-0.5 Y0. I-0.5 J0.
        N13 G2 X0.5 Y0. I0.5 J0.
        N14 G4 P250
        N15 G0 Z1.
        N16 M5
        N17 M9
        N18 M30
        %
        """);
    Rs274.run(program.text()).requireAccepted();
  }

  @Test
  void fanucRestartsWhatAPauseStops() {
    Toolpath path = Toolpath.builder().spindle(-300).coolant(true).pause().build();

    assertThat(GcodePost.fanuc().withBlockNumbers(false).write(path)).contains("M0\nM4 S300\nM8\n");
  }

  @ParameterizedTest
  @EnumSource(GcodeDialect.class)
  void eachDialectReadsBackTheSameWithoutBeingNamed(GcodeDialect dialect) {
    GcodeCheck result = GcodeProgram.of(GcodePost.of(dialect).write(POCKET)).check();

    assertThat(result.findings()).isEmpty();
    assertThat(result.cutLength()).isCloseTo(27.94 + 25.4 * Math.PI, within(1e-9));
    double rapids = dialect == GcodeDialect.MARLIN ? (12.7 + 25.4 + 27.94) / 50 : 0;
    assertThat(result.seconds())
        .isCloseTo(result.cutLength() / 254 * 60 + 0.25 + rapids, within(1e-9));
  }

  @ParameterizedTest
  @EnumSource(names = {"LINUXCNC", "GRBLHAL", "FANUC"})
  void aLatheGetsDiametersAndACappedSurfaceSpeed(GcodeDialect dialect) {
    GcodeProgram program = GcodePost.of(dialect).forLathe().withBlockNumbers(false).post(SHAFT);

    if (dialect == GcodeDialect.FANUC) {
      assertThat(program.lines())
          .containsSubsequence(
              "G28 U0.",
              "T0101",
              "G50 S2500",
              "G96 M3 S180",
              "G0 X40. Z2.",
              "G99",
              "G1 Z-48. F0.25",
              "G2 X44. Z-50. I2. K0.",
              "G97 M3 S500");
    } else {
      assertThat(program.lines())
          .containsSubsequence(
              "G96 D2500 M3 S180", "G0 X40 Z2", "G95", "G1 Z-48 F0.25", "G2 X44 Z-50 I2 K0");
      Rs274.run(program.text()).requireAccepted().requireSameMoves(SHAFT, 0.001);
    }
    Toolpath back = GcodeProgram.of(program.text()).toolpath();
    assertThat(back.end()).isEqualTo(SHAFT.end());
    assertThat(back.moves().get(1).seconds())
        .isCloseTo(60 * Math.PI * 40 * 50 / (1000 * 180 * 0.25), within(1e-9));
    assertThat(back.cutSeconds()).isCloseTo(SHAFT.cutSeconds(), within(1e-9));
  }

  @Test
  void inInchesTheSurfaceSpeedIsInFeet() {
    GcodeProgram program = GcodePost.linuxCnc().forLathe().withInches().post(SHAFT);

    assertThat(program.text()).contains("S590.55\n");
    assertThat(program.toolpath().cutSeconds()).isCloseTo(SHAFT.cutSeconds(), within(1e-3));
  }

  @Test
  void aCamRunsInInverseTime() {
    GcodeProgram program = GcodePost.linuxCnc().post(CAM);

    assertThat(program.text())
        .endsWith("G0 X10 A0\nG93\nG1 X160 A360 F30\nG1 A720 F30\nG1 X10 A1080 F30\nG94\nM2\n");
    Rs274.run(program.text()).requireAccepted().moves().stream()
        .skip(1)
        .forEach(move -> assertThat(move.seconds()).isCloseTo(2, within(1e-6)));
  }

  @Test
  void marlinGetsTheFeedThatTakesTheSameTime() {
    // The hypotenuse of 150 and 360 is 390, in 2 s.
    assertThat(
            GcodePost.marlin()
                .withRapidFeed(1200)
                .post(CAM, Map.of("omega_deg", Axis.Y, "x_mm", Axis.X))
                .text())
        .endsWith(
            "G0 X10 Y0 F1200\nG1 X160 Y360 F11700\nG1 Y720 F10800\nG1 X10 Y1080 F11700\nM400\n");
    assertThat(GcodePost.marlin().post(CAM).text())
        .contains("G1 X160 A360 F4500\nG1 A720 F10800\n");
  }

  @Test
  void aCamThatStandsStillDwells() {
    CamTable cam =
        CamTable.of("t_s", new double[] {0, 1, 2, 4, 5})
            .withSlave("x_mm", new double[] {0, 5, 5, 5, 0});

    assertThat(GcodePost.grbl().post(cam).text()).contains("G1 X5 F60\nG4 P3\nG1 X0 F60\n");
  }

  @Test
  void fanucsInverseTimeStaysInItsRange() {
    Toolpath path =
        Toolpath.builder()
            .rapid(Axis.A, 0)
            .feed(FeedRate.timed(0.001))
            .line(Axis.A, 1)
            .feed(FeedRate.timed(150))
            .line(Axis.A, 4)
            .build();
    GcodeProgram program = GcodePost.fanuc().withBlockNumbers(false).post(path);

    assertThat(program.text())
        .contains("G1 A1. F9999.999\nG1 A2. F1.2\nG1 A3. F1.2\nG1 A4. F1.2\n");
    assertThat(program.warnings()).singleElement().asString().contains("6 ms");
  }

  @Test
  void aTorchIsSwitchedLikeASpindle() {
    Toolpath cut =
        Toolpath.builder()
            .rapid(AxisPosition.of(0, 0))
            .dwell(4)
            .torch(true)
            .feed(500)
            .line(Axis.X, 9)
            .build();

    assertThat(GcodePost.grbl().write(cut)).endsWith("G4 P4\nM3 S1000\nG1 X9 F500\nM5\nM2\n");
    assertThatThrownBy(() -> GcodePost.fanuc().post(cut)).hasMessageContaining("torch");
  }

  @Test
  void whatAControllerCannotDoIsRefused() {
    Toolpath twoTools = Toolpath.builder().add(POCKET).tool(3, "").build();
    Toolpath perTurn =
        Toolpath.builder().spindle(100).feed(FeedRate.perRevolution(0.1)).line(Axis.Z, 1).build();
    Toolpath far = Toolpath.builder().rapid(Axis.A, 100_000).build();

    assertThatThrownBy(() -> GcodePost.grbl().post(CAM))
        .isInstanceOf(RefusalException.class)
        .hasMessageContaining("no A axis");
    assertThatThrownBy(() -> GcodePost.grbl().post(twoTools))
        .hasMessageContaining("cannot change to tool 3");
    assertThatThrownBy(() -> GcodePost.marlin().post(perTurn))
        .hasMessageContaining("no feed per revolution");
    assertThatThrownBy(() -> GcodePost.fanuc().post(SHAFT)).hasMessageContaining("forLathe");
    assertThatThrownBy(() -> GcodePost.fanuc().post(far)).hasMessageContaining("too many digits");
    assertThatThrownBy(() -> GcodePost.linuxCnc().forLathe().post(POCKET))
        .hasMessageContaining("moves Y");
    assertThatThrownBy(() -> GcodePost.grbl().forLathe()).hasMessageContaining("no lathe mode");
    assertThatThrownBy(
            () ->
                GcodePost.marlin()
                    .withInches()
                    .post(CAM, Map.of("omega_deg", Axis.Y, "x_mm", Axis.X)))
        .hasMessageContaining("Post in mm");
  }

  @Test
  void aCutFromAnUnknownPlaceWarnsAndAnArcIsRefused() {
    var builder = Toolpath.builder().rapid(1, 0, 0).tool(2, "").feed(100);

    assertThatThrownBy(
            () ->
                GcodePost.linuxCnc()
                    .post(
                        Toolpath.builder()
                            .add(builder.build())
                            .feed(9)
                            .arc(Vector2.ZERO, 90)
                            .build()))
        .hasMessageContaining("since the tool change");
    GcodeProgram program = GcodePost.linuxCnc().post(builder.line(Axis.Z, -1).build());
    assertThat(program.text()).contains("G1 X1 Y0 Z-1 F100");
    assertThat(program.warnings()).singleElement().asString().contains("wherever the machine is");
  }

  @ParameterizedTest
  @EnumSource(GcodeDialect.class)
  void textCannotLeaveItsComment(GcodeDialect dialect) {
    var builder = Toolpath.builder();
    List.of(
            ") G0 X99 (",
            "a\nG0 X99",
            "a\rM3",
            "a\u2028M3",
            "% O1 ; M30",
            "（）G0 X9",
            "Ä ? ! ~ \u0018 – \0",
            "MSG, hello",
            "abort,now",
            "PROBEOPEN file",
            "py,print",
            " ",
            "เฟือง".repeat(90),
            "x".repeat(60) + "ABORT,no",
            "\uD83D\uDE00 #1=[2]")
        .forEach(builder::comment);
    GcodeProgram program =
        GcodePost.of(dialect).withTitle("a)\nM3").post(builder.rapid(1, 2, 3).build());

    assertThat(program.check().findings()).isEmpty();
    assertThat(program.toolpath().steps())
        .filteredOn(step -> !(step instanceof ToolpathStep.Comment))
        .hasSize(1);
    if (dialect != GcodeDialect.LINUXCNC) {
      assertThat(program.text()).matches("[\\n\\x20-\\x7D&&[^?!]]*");
    }
    if (dialect != GcodeDialect.MARLIN) {
      assertThat(Rs274.run(program.text()).requireAccepted().output())
          .doesNotContain("MESSAGE", "START_SPINDLE");
    }
  }

  @Test
  void aLambdaCanBeAPost(@TempDir Path folder) throws IOException {
    PostProcessor post =
        path ->
            path.moves().stream()
                .map(move -> "G0 " + move.end())
                .collect(Collectors.joining("\r\n"));
    GcodeProgram program = post.post(Toolpath.builder().rapid(1, 2, 3).rapid(Axis.X, 4.5).build());

    assertThat(Files.readString(program.save(folder.resolve("own.nc"))))
        .isEqualTo("G0 X1 Y2 Z3\nG0 X4.5 Y2 Z3\n");
    assertThat(program.dialect()).isEmpty();
    assertThatThrownBy(() -> program.save(folder.resolve("own.csv"))).hasMessageContaining(".ngc");
  }
}
