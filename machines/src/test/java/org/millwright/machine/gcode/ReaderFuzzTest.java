package org.millwright.machine.gcode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.millwright.core.RefusalException;
import org.millwright.motion.Axis;
import org.millwright.motion.AxisLimit;
import org.millwright.motion.AxisLimits;

/** Whatever the bytes, there is a result that holds together, or a refusal that names the file. */
class ReaderFuzzTest {
  private static final List<String> PIECES =
      List.of(
          "G",
          "M",
          "X",
          "Z",
          "A",
          "I",
          "K",
          "R",
          "P",
          "L",
          "Q",
          "F",
          "S",
          "T",
          "H",
          "U",
          "O",
          "0",
          "1",
          "9",
          "-",
          ".",
          ",",
          "(",
          ")",
          ";",
          "%",
          "/",
          "$",
          "*",
          "#",
          "<",
          ":",
          " ",
          "\n",
          "\r",
          "\0",
          "ÿ",
          "ï»¿",
          "999999999",
          "0.000000000000000001",
          "G95",
          "G96",
          "G97",
          "G93",
          "G20",
          "G28",
          "G53",
          "G92",
          "G10L20",
          "G43",
          "G33K1",
          "G33.1K1",
          "G38.2",
          "G4",
          "G7",
          "G83",
          "G84",
          "G86",
          "G50",
          "G54.1",
          "G64P",
          "G61",
          "M3",
          "M5",
          "M6",
          "T101",
          "S0",
          "F0");

  private static final AxisLimits LIMITS =
      AxisLimits.of(AxisLimit.of(100, 500).withTravel(-900, 900), Axis.values());

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void damagedProgramsGiveAResultOrARefusal(int seed) {
    var random = new Random(seed);
    int complete = 0;
    for (int run = 0; run < 700; run++) {
      var text =
          new StringBuilder(
              RandomPrograms.of(random.nextLong(), random.nextBoolean(), random.nextInt(12)));
      for (int edit = random.nextInt(1, 6); edit > 0; edit--) {
        int at = random.nextInt(text.length());
        text.replace(at, at + random.nextInt(3), PIECES.get(random.nextInt(PIECES.size())));
      }
      int choice = random.nextInt(8);
      GcodeReader reader =
          choice < 5 ? GcodeReader.of(GcodeDialect.values()[choice]) : GcodeReader.of();
      try {
        complete +=
            check(
                    random.nextInt(6) == 0 ? reader.forLathe() : reader,
                    text.toString(),
                    run % 8 == 0)
                ? 1
                : 0;
      } catch (RefusalException refusal) {
        assertThat(refusal).as(text.toString()).hasMessageContaining("zero byte");
      } catch (RuntimeException crash) {
        throw new AssertionError(text.toString(), crash);
      }
    }
    assertThat(complete).isBetween(40, 660);
  }

  private static boolean check(GcodeReader reader, String text, boolean limited) {
    var source =
        new GcodeSource(
            "fuzz",
            text.length(),
            () -> new ByteArrayInputStream(text.getBytes(StandardCharsets.ISO_8859_1)));
    GcodeCheck result = Preflight.of(reader, limited ? LIMITS : AxisLimits.none()).check(source);
    assertThat(result.seconds() + result.cutLength() + result.rapidLength()).as(text).isFinite();
    assertThat(result.json()).doesNotContain("NaN,", "Infinity");
    assertThat(result.findings())
        .allMatch(finding -> finding.line() >= 1 && finding.line() <= result.lineCount());
    if (result.isComplete()) {
      assertThat(result.toolpath().cutLength())
          .as(text)
          .isCloseTo(result.cutLength(), within(1e-6 * (1 + result.cutLength())));
    } else {
      assertThat(result.passed()).isFalse();
    }
    return result.isComplete();
  }
}
