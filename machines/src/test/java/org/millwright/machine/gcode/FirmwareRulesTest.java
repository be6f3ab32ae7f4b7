package org.millwright.machine.gcode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.millwright.machine.testing.Rs274;
import org.millwright.motion.Axis;
import org.millwright.motion.AxisLimits;
import org.millwright.motion.Toolpath;
import org.millwright.motion.ToolpathStep;

/** The verdicts for Grbl 1.1h and grblHAL are the answers of those firmwares in check mode. */
class FirmwareRulesTest {
  private static GcodeProgram around(String lines) {
    return GcodeProgram.of("G21\nG0 X0 Y0 Z0\n" + lines.replace(" / ", "\n") + "\nM2");
  }

  private static GcodeCheck check(GcodeDialect dialect, String lines) {
    return Preflight.of(dialect, AxisLimits.none()).check(around(lines));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      # lines                     | Grbl  | HAL   | LinuxCNC
      G0 G49 X1                   | false | true  | true
      G49 G28 Z0                  | false | true  | true
      G17 G40 G49 G80 G90         | true  | true  | true
      G43.1 Z1                    | true  | true  | true
      G43.1 X1                    | false | true  | true
      G0 G80                      | false | false | true
      G80 / G91 G28 Z0            | false | true  | true
      G80 / G92 X0                | false | true  | true
      G80 / G43.1 Z1              | false | false | true
      G80 / G28                   | true  | true  | true
      G80 / G0 / G92 X0           | true  | true  | true
      G80 / G53 Z0                | false | false | false
      G2 X10 I5 F100 / G53 Z0     | false | false | false
      G1                          | false | false | false
      F100 / G1                   | true  | true  | true
      G93 / G1                    | false | false | false
      G2 F100                     | false | false | false
      G2 I5 F100                  | false | true  | true
      G2 X10 I5 K1 F100           | true  | true  | false
      G10 L2 P1                   | false | false | true
      G10 L2 P7 X0                | false | true  | true
      G28 P1                      | false | false | false
      G54 P1                      | false | false | false
      G38.2 F10                   | false | false | false
      """)
  void preflightAgreesWithEachController(
      String lines, boolean grbl, boolean hal, boolean linuxCnc) {
    assertThat(check(GcodeDialect.GRBL, lines).passed()).isEqualTo(grbl);
    assertThat(check(GcodeDialect.GRBLHAL, lines).passed()).isEqualTo(hal);
    assertThat(check(GcodeDialect.LINUXCNC, lines).passed()).isEqualTo(linuxCnc);
    assertThat(Rs274.run(around(lines).text()).accepted()).isEqualTo(linuxCnc);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      GRBL    | T256                                | true  | over 255
      GRBL    | G20 G93 G1 X1 F2 / G94 G1 X2 F10    | true  | mm/min even under G20
      GRBL    | M7                                  | false | ENABLE_M7
      GRBLHAL | G43 H1                              | false | tool table
      MARLIN  | G20                                 | false | INCH_MODE_SUPPORT
      MARLIN  | G18                                 | false | CNC_WORKSPACE_PLANES
      MARLIN  | G2 I5 P2 F100                       | true  | one turn more
      MARLIN  | M808 L3                             | true  | not followed
      """)
  void whatAFirmwareMayMisreadIsNamed(
      GcodeDialect dialect, String lines, boolean fault, String words) {
    GcodeCheck result = check(dialect, lines);

    assertThat(result.findings())
        .singleElement()
        .extracting(PreflightFinding::message)
        .asString()
        .contains(words);
    assertThat(result.passed()).isEqualTo(!fault);
  }

  @Test
  void aJobForGrblMayOpenByHoming() {
    Toolpath path =
        Toolpath.builder().add(new ToolpathStep.Home(Set.of(Axis.Z))).rapid(0, 0, 5).build();

    GcodeProgram program = GcodePost.grbl().post(path);

    assertThat(program.text()).contains("G91 G28 Z0").doesNotContain("G80");
    assertThat(Preflight.of(GcodeDialect.GRBL, AxisLimits.none()).check(program).findings())
        .isEmpty();
  }
}
