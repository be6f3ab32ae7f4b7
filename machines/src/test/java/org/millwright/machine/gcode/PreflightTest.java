package org.millwright.machine.gcode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.millwright.machine.testing.Rs274;
import org.millwright.motion.Axis;
import org.millwright.motion.AxisLimit;
import org.millwright.motion.AxisLimits;
import org.millwright.motion.AxisPosition;
import org.millwright.motion.Toolpath;
import org.millwright.testing.OutsideTool;
import org.millwright.trajectory.LookAhead;

class PreflightTest {
  private static final AxisLimits MILL =
      AxisLimits.of(AxisLimit.none().withTravel(-50, 50).withSpeed(50), Axis.X, Axis.Y, Axis.Z)
          .with(Axis.A, AxisLimit.none().withSpeed(90));

  /** A line as the second of a program that is otherwise sound; a slash parts two lines. */
  private static GcodeProgram around(String line) {
    return GcodeProgram.of("G21 G90 G0 X0. Y0. Z0.\n" + line.replace(" / ", "\n") + "\nM2");
  }

  private static void requireFirst(GcodeCheck result, boolean fault, String code, String words) {
    PreflightFinding first =
        result.findings().stream().filter(finding -> finding.line() >= 2).findFirst().orElseThrow();
    assertThat(first.code()).isEqualTo(code);
    assertThat(first.message()).contains(words);
    assertThat(first.isFault()).isEqualTo(fault);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      G1 X1,5 F100            | decimal-comma | "X1,5" has a decimal comma
      G1 X1E-3 F100           | syntax        | exponent
      G1 X1.2.3 F100          | syntax        | is not G-code
      G1 X F100               | syntax        | X needs a number
      G0 X1 X2                | syntax        | two X words
      G0 X−1                  | syntax        | U+2212
      G0 X1 (open             | syntax        | never closed
      G0 (a (b) X1            | syntax        | do not balance
      G0 X12345678901         | syntax        | too large
      G1 X1 F-5               | syntax        | negative
      G0 G1 X1 F5             | modal-group   | G0 and G1
      G1 X1                   | missing-feed  | no feed
      G1 X1 F0                | missing-feed  | no feed
      G93 G1 X1 F5 / X2       | missing-feed  | inverse time
      G93 G1 X1 F5 / G94 X2   | missing-feed  | no feed
      G95 G1 X1 F0.1          | spindle       | not turning
      G2 X10 I4 F100          | arc           | 4 mm at the start and 6 mm at the end
      G2 X10 R4 F100          | arc           | cannot reach
      G2 X10 F100             | arc           | needs I or J
      G2 X0 Y0 R5 F100        | arc           | full circle
      G81 X1 Z-1 F100         | cycle         | plane R
      G81 Z-1 R1 F9 / G20 X1  | cycle         | needs a depth
      G83 X1 Z-1 R1 F100      | cycle         | peck Q
      G83 Z-99 R1 Q0.0001 F9  | cycle         | more than 10000
      N1 #1=5                 | macro         | "#1=5"
      G0 X[1+2]               | macro         | "X[1+2]"
      o100 sub                | macro         | "o100 sub"
      o<probe> call           | macro         | o<probe>
      GOTO 10                 | macro         | GOTO 10
      M98 P1000               | macro         | M98
      G65 P9810 Z5            | macro         | G65
      G71 P10 Q20 U0.3        | unsupported   | G71, a cycle
      G5 X1 I1 J1 P1 Q1       | unsupported   | spline
      G51 X0 Y0 P2            | unsupported   | scaling
      G123                    | unsupported   | G123
      G0 U5                   | unsupported   | axis U
      G1 X5 ,R1 F100          | unsupported   | ,R1
      """)
  void aFaultIsNamedWithItsLine(String line, String code, String words) {
    GcodeCheck result = Preflight.of().check(around(line));

    requireFirst(result, true, code, words);
    assertThat(result.passed()).isFalse();
    assertThat(result.findings().get(0).line()).isEqualTo(line.contains(" / ") ? 3 : 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      M11                     | not-followed  | M11
      G10 L12 P1 R0.1         | not-followed  | G10 L12
      % G0 X5                 | not-followed  | not read
      /G0 X1                  | block-delete  | switch
      G1 X5 R1 F100           | unused-word   | R1
      G42 D2 G1 X5 F100       | approximate   | G42
      G68 X0 Y0 R30           | approximate   | G68
      G43.4 H1                | approximate   | tip
      G38.2 Z-5 F50           | approximate   | probe
      G55 G0 X1               | work-offset   | taken as 0
      G1 A5 F100              | unknown-start | [A]
      G96 S100 M3             | spindle       | no cap
      T1 M6 / G1 X1 F100      | spindle       | not been started
      M30 / G0 X1             | after-end     | not read
      """)
  void whatIsNotFollowedExactlyIsNamedWithoutAFault(String line, String code, String words) {
    GcodeCheck result = Preflight.of().check(around(line));

    requireFirst(result, false, code, words);
    assertThat(result.passed()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      GRBL     | T1 M6                    | dialect     | Grbl has no M6
      GRBL     | G0 A5                    | dialect     | no A axis
      GRBL     | G81 X1 Z-1 R1 F9         | dialect     | no G81
      GRBL     | G2 I5 F100               | dialect     | no axis word
      GRBL     | G2 X2.01 I1 F100         | dialect     | radii
      GRBL     | M30 / G0 X1              | after-end   | would run it
      GRBLHAL  | G64 P0.1                 | dialect     | no G64
      MARLIN   | G93                      | dialect     | no G93
      MARLIN   | X5                       | dialect     | every line
      MARLIN   | M30                      | dialect     | deletes
      FANUC    | G90.1                    | dialect     | no G90.1
      LINUXCNC | (a (b))                  | dialect     | comments within
      LINUXCNC | G43.4 H1                 | dialect     | no G43.4
      LINUXCNC | M11                      | dialect     | no M11
      LINUXCNC | G1 X1 I1 F9              | unused-word | I1
      LINUXCNC | G0 G91 G28 Z0            | dialect     | both take axis words
      LINUXCNC | M3 M5                    | dialect     | M3 and M5
      LINUXCNC | G0 N5 X1                 | dialect     | block number
      LINUXCNC | G82 Z-1 R1 F9            | cycle       | needs a dwell
      LINUXCNC | G80 / X1                 | motion-mode | no G0
      LINUXCNC | F9 / G94 G1 X1           | missing-feed | no feed
      LINUXCNC | G0 X50.001               | travel      | X reaches 50.001 mm
      LINUXCNC | G0 X45 / G3 Y20 J10 F9   | travel      | X reaches 55 mm
      LINUXCNC | G53 G0 Z60               | travel      | Z reaches 60 mm
      LINUXCNC | G81 Z-51 R1 F9           | travel      | Z reaches -51 mm
      LINUXCNC | G0 B1                    | axis        | no B axis
      LINUXCNC | G1 X10 F3010             | speed       | 3010 mm/min, above its limit of 3000
      LINUXCNC | G3 I10 F3010             | speed       | 3010 mm/min
      LINUXCNC | G0 A0 / G1 X1 A90 F100   | speed       | 9000°/min
      LINUXCNC | G0 A0 / G93 G1 A90 F61   | speed       | 5490°/min
      FANUC    | G68 X0 Y0 R30.           | approximate | travels cannot be checked
      """)
  void aMachineFindsFaultsInAProgramThatIsSoundAlone(
      GcodeDialect dialect, String line, String code, String words) {
    requireFirst(Preflight.of(dialect, MILL).check(around(line)), true, code, words);
    assertThat(Preflight.of().check(around(line)).passed()).isTrue();
    if (dialect == GcodeDialect.LINUXCNC && !Set.of("travel", "axis", "speed").contains(code)) {
      assertThat(Rs274.run(around(line).text()).accepted()).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "G1 X50 F3000",
        "G1 X30 Y30 F4240",
        "G0 X45 / G2 Y20 J10 F9",
        "G0 X20 Y20 / G3 X19 Y20.9523 R28.2843 F4000"
      })
  void whatJustFitsPasses(String line) {
    assertThat(Preflight.of(GcodeDialect.LINUXCNC, MILL).check(around(line)).findings()).isEmpty();
  }

  @Test
  void aStrokeLimitsTheSpanWhereverItLies() {
    var winder =
        Preflight.of(GcodeDialect.GRBL, AxisLimits.of(AxisLimit.none().withStroke(300), Axis.X));

    assertThat(winder.check(GcodeProgram.of("G21 G0 X400\nX700\nM2")).findings()).isEmpty();
    requireFirst(
        winder.check(GcodeProgram.of("G21 G0 X400\nX700\nX399\nM2")),
        true,
        "travel",
        "spanned 301 mm");
  }

  @ParameterizedTest
  @CsvSource({"LINUXCNC, 252", "GRBL, 79", "GRBLHAL, 255", "MARLIN, 82"})
  void aLineMayBeAsLongAsItsControllerTakes(GcodeDialect dialect, int limit) {
    String line = "G0X1." + "0".repeat(limit - 5);
    String spare = dialect == GcodeDialect.LINUXCNC ? "" : "   ; these do not count";

    for (String digit : List.of("", "0")) {
      var program = GcodeProgram.of("G21\n" + line + digit + spare + "\nM2");
      assertThat(
              Preflight.of(dialect, MILL).check(program).findings().stream()
                  .map(PreflightFinding::code))
          .isEqualTo(digit.isEmpty() ? List.of() : List.of("line-length"));
      if (dialect == GcodeDialect.LINUXCNC) {
        assertThat(Rs274.run(program.text()).accepted()).isEqualTo(digit.isEmpty());
      }
    }
  }

  @Test
  void aMissingEndIsAFaultUnlessTheControllerPlainlyNeedsNone() {
    String cut = "G21 G0 X0\nM3 S100\nG1 X5 F100\n";

    requireFirst(GcodeProgram.of(cut).check(), true, "missing-end", "cut short");
    requireFirst(GcodeProgram.of(cut + "G0 Z5").check(), true, "missing-end", "cut short");
    requireFirst(GcodeProgram.of("%\n" + cut + "M5").check(), true, "missing-end", "cut short");
    requireFirst(GcodeProgram.of(cut + "M5").check(), true, "missing-end", "--machine NAME");
    requireFirst(GcodeProgram.of("(for grbl)\n" + cut).check(), true, "missing-end", "cut short");
    requireFirst(GcodeProgram.of("%\nM84\n" + cut).check(), true, "missing-end", "cut short");
    requireFirst(
        Preflight.of(GcodeDialect.GRBL, MILL).check(GcodeProgram.of(cut)),
        false,
        "missing-end",
        "M2");
    assertThat(GcodeProgram.of(";FLAVOR:Marlin\n" + cut).check().findings()).isEmpty();
    requireFirst(
        Preflight.of(GcodeDialect.LINUXCNC, MILL).check(GcodeProgram.of(cut + "M5")),
        true,
        "missing-end",
        "M2");
    assertThat(GcodeProgram.of("%\n" + cut + "%").check().findings()).isEmpty();
    assertThat(GcodeProgram.of("(nothing)\n").check().findings())
        .extracting(PreflightFinding::code)
        .containsExactly("empty");
  }

  /** Programs in the manner of other CAM systems' posts. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "%|O01001 (PLATE)|G90 G94 G17|G21|G53 G0 Z0.|T1 M6|S5000 M3|G54|M8|G187 P3 E0.01|G0 X0. Y0.|G43 Z15. H1|T2|G1 Z5. F300.|G18 G2 X1. Z4. I1. K0.|G17|M9|M5|G28 G91 Z0.|G90|M30|%",
        "%|O0002|N100G21|N102G0G17G40G49G80G90|N104T1M6|N106G0G90G54.1P2X0.Y0.A0.S900M3|N108G05.1Q1|N110G43H1Z25.M8|N112M29S500|N114G98G84Z-9.R3.F625.|N116X20.|N118G80|N120G05.1Q0|N122G91G30Z0.|N124M30|%",
        "(MACH)|G00G21G17G90G40G49G80|G71G91.1|T1M06|G00G43Z20.000H1|S12000M03|G94|X0.000Y0.000F2400.0|G1Z-1.000|G2X4.000Y0.000I2.000J0.000|G00Z20.000|M09|M30|%",
        "G17 G54 G40 G49 G80 G90|G21|M5|M6 T1|G43 H1|M3 S900|G0 Z5|G0 X0 Y0|G1 Z0 F60|G3 X2 Y0 Z-1 I1 J0 K0.000|M05|G17 G54 G90 G80 G40|M2",
        "%|O0003|G98 G18|G21|G50 S3000|G28 U0.|G28 W0.|T0101|G54|G99|G96 S200 M3|G0 X50. Z5.|G1 Z-20. F0.2|G3 X54. Z-22. R2.|G97 S900|G28 U0. W0.|M30|%",
        "; LightBurn|G00 G17 G40 G21 G54|G90|M4|G0 X5Y5|G91|G1 X3S200F900|G1 X1S0|M5|G90|G0 X0Y0|M2",
        ";FLAVOR:Marlin|M140 S60|M82|G28|G92 E0|G1 F1500 X10 Y10 E0.5|M117 Done|M84 X Y E",
      })
  void ordinaryProgramsPassCleanly(String lines) {
    GcodeCheck result = GcodeProgram.of(lines.replace('|', '\n')).check();

    assertThat(result.findings()).isEmpty();
    assertThat(result.cutLength())
        .isPositive()
        .isCloseTo(result.toolpath().cutLength(), within(1e-9));
  }

  @Test
  void withAccelerationsKnownTheTimeIsThatOfTrapezoids() {
    var machine =
        Preflight.of(GcodeDialect.LINUXCNC, AxisLimits.of(AxisLimit.of(100, 200), Axis.X, Axis.Y));
    GcodeCheck result =
        machine.check(GcodeProgram.of("G21 G61 G0 X50 Y0\nG1 X150 F1200\nY60\nG4 P1\nG0 X-50\nM2"));

    double cuts = (100.0 / 20 + 20.0 / 200) + (60.0 / 20 + 20.0 / 200);
    assertThat(result.seconds()).isCloseTo(cuts + 1 + (200.0 / 100 + 100.0 / 200), within(1e-6));
    assertThat(result.json()).contains("dwells and acceleration");
  }

  @Test
  void aLongProgramIsTimedInWindowsAsItWouldBeWhole() {
    AxisLimits limits = AxisLimits.of(AxisLimit.of(100, 200), Axis.X, Axis.Y);
    var builder = Toolpath.builder().rapid(AxisPosition.of(0, 0)).feed(3000);
    for (int i = 1; i <= 11_000; i++) {
      builder.line(AxisPosition.of(0.5 * i, 8 * Math.sin(0.07 * i)));
    }
    GcodeProgram program = GcodePost.grbl().post(builder.build());

    double whole = LookAhead.within(limits).plan(program.toolpath()).seconds();
    assertThat(Preflight.of(GcodeDialect.GRBL, limits).check(program).seconds())
        .isBetween(whole, 1.005 * whole);
  }

  @Test
  void manyFaultsAlikeAreCounted() {
    GcodeCheck result = GcodeProgram.of("G21\n" + "G0 X1,5\n".repeat(5000) + "M2").check();

    assertThat(result.findings()).hasSize(10);
    assertThat(result.findings().get(9).message())
        .endsWith("4990 more lines have the like, up to line 5001.");
    assertThat(result.isComplete()).isFalse();
    assertThatThrownBy(result::toolpath).hasMessageContaining("Line 2");
  }

  @Test
  void theJsonHasLengthsExtentsTimeAndFindings(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.ngc"), "G21 G0 X10 Y0\nG0 X20\nG3 X-20 R20 F600\nG4 P2\n\"é\nM2\n");
    GcodeCheck result = Preflight.of(GcodeDialect.LINUXCNC, MILL).check(file);
    Files.writeString(folder.resolve("a.json"), result.json());

    var python =
        OutsideTool.python("json", "python3")
            .run(
                folder,
                "-c",
                "import json; r = json.load(open('a.json')); print(r['passed'], r['cut_length_mm'], r['time_s'], r['extents'], r['findings'][0]['line'])");
    assertThat(python.output().strip())
        .isEqualTo(
            "False 62.83185307 8.48318531 {'x_mm': {'min': -20, 'max': 20}, 'y_mm': {'min': 0, 'max': 20}} 5");
    assertThat(result.table().stringColumn("severity").asList()).containsExactly("fault");
  }

  @Test
  void theBackplotShowsRapidsAndFeedsOfTheFileThatWasChecked(@TempDir Path folder)
      throws IOException {
    Path file =
        Files.writeString(folder.resolve("a.ngc"), "G21 G0 X10 Y0\nG0 X20\nG3 X-20 R20 F600\nM2\n");
    GcodeCheck result = Preflight.of().check(file);

    assertThat(result.chart().getSeriesMap()).containsKeys("Rapid", "Feed");
    assertThat(result.chart().getSeriesMap().get("Feed").getYMax()).isCloseTo(20, within(0.02));
    assertThat(result.report().toString()).contains("Cut length: 62.83", "[Backplot]");
    Files.writeString(file, "G21 G0 X11\nM2\n");
    assertThatThrownBy(result::toolpath).hasMessageContaining("has changed");
  }

  @Test
  void aDwellInSecondsIsDoubtedWhereItWouldBeMilliseconds() {
    BiFunction<GcodeDialect, String, List<String>> codes =
        (dialect, dwell) ->
            Preflight.of(dialect, AxisLimits.none())
                .check(GcodeProgram.of("G21\n" + dwell + "\n"))
                .findings()
                .stream()
                .map(PreflightFinding::code)
                .toList();

    for (GcodeDialect dialect : List.of(GcodeDialect.FANUC, GcodeDialect.MARLIN)) {
      assertThat(codes.apply(dialect, "G4 P17")).contains("dwell");
      assertThat(codes.apply(dialect, "G4 P1.2")).contains("dwell");
      assertThat(codes.apply(dialect, "G4 P1200")).doesNotContain("dwell");
    }
    assertThat(codes.apply(GcodeDialect.GRBL, "G4 P17")).doesNotContain("dwell");
  }
}
