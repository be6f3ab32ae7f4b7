package org.millwright.machine.gcode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.millwright.core.RefusalException;
import org.millwright.motion.Axis;
import org.millwright.motion.AxisLimits;
import org.millwright.motion.AxisPosition;
import org.millwright.motion.Toolpath;
import org.millwright.motion.ToolpathMove;
import org.millwright.motion.ToolpathStep;

class GcodeReaderTest {
  private static final String CLEAN =
      """
      G21 G90 (Größe)
      G0 X0 Y0 Z5
      G1 Z-1.5 F200
      G3 X20 Y0 R10
      G1 X0.25
      M2
      """;

  private static Toolpath read(String text) {
    return GcodeReader.of().read(GcodeProgram.of(text));
  }

  private static List<String> ends(Toolpath path) {
    return path.moves().stream().map(ToolpathMove::toString).toList();
  }

  static Stream<byte[]> savedOtherwise() {
    Stream<byte[]> encoded =
        Stream.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE")
            .map(name -> ("\uFEFF" + CLEAN).getBytes(Charset.forName(name)));
    Stream<byte[]> unmarked =
        Stream.of("UTF-16LE", "UTF-16BE", "windows-1252", "IBM850")
            .map(name -> CLEAN.getBytes(Charset.forName(name)));
    Stream<byte[]> legacy =
        Stream.of(
            CLEAN.replace("Größe", "เฟือง").getBytes(Charset.forName("windows-874")),
            CLEAN.replace("Größe", "表示ソ").getBytes(Charset.forName("Shift_JIS")));
    Stream<byte[]> typed =
        Stream.of(
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace('\n', '\r'),
                CLEAN.strip(),
                CLEAN + "\u001A",
                CLEAN.toLowerCase(Locale.ROOT),
                CLEAN.replace(" ", ""),
                CLEAN.replace(" ", "\t"),
                CLEAN.replace("X", "X +"),
                "\n\n%\nO0012 (NAME)\n" + CLEAN + "%",
                ":12\n" + CLEAN,
                CLEAN.replace("\nG", "\nN10 G0"),
                CLEAN.replace("0.25", ".25"),
                CLEAN.replace("Größe", "a (b) G1 X7 (c (d))"),
                CLEAN.replace("Größe", "sad :( face"),
                CLEAN.replace("\n", ";\n"),
                CLEAN.replace("X20 ", "X20 (here) "))
            .map(text -> text.getBytes(StandardCharsets.UTF_8));
    return Stream.of(encoded, unmarked, legacy, typed).flatMap(stream -> stream);
  }

  @ParameterizedTest
  @MethodSource("savedOtherwise")
  void aFileReadsTheSameHoweverItWasSaved(byte[] bytes, @TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("part.nc"), bytes);

    for (Toolpath path : List.of(GcodeReader.of().read(file), GcodeProgram.read(file).toolpath())) {
      assertThat(ends(path))
          .containsExactly(
              "rapid to X0 Y0 Z5",
              "line to X0 Y0 Z-1.5",
              "arc to X20 Y0 Z-1.5",
              "line to X0.25 Y0 Z-1.5");
      assertThat(path.cutLength()).isCloseTo(6.5 + 10 * Math.PI + 19.75, within(1e-9));
    }
    assertThat(Preflight.of().check(file).findings()).isEmpty();
  }

  @Test
  void movesKnowTheirLinesAcrossManyBuffers() {
    var text = new StringBuilder("G21 F1\r\n");
    for (int line = 2; line <= 30_000; line++) {
      text.append("G1 X").append(line).append(line % 3 == 0 ? "\r\n" : "\n");
    }
    var source =
        new GcodeSource(
            "long",
            text.length(),
            () -> new ByteArrayInputStream(text.toString().getBytes(StandardCharsets.UTF_8)));
    var sink = new ToolpathSink(GcodeReader.of(), source);
    var outcome = Interpreter.run(GcodeReader.of(), source, new Findings(false), sink);

    assertThat(sink.toolpath(outcome.flavour()).moves())
        .hasSize(29_999)
        .allMatch(move -> move.sourceLine() == move.end().value(Axis.X));
  }

  @Test
  void givenOffsetsAndToolLengthsLeadToMachineCoordinates() {
    var reader =
        GcodeReader.of().withWorkOffset(55, AxisPosition.of(100, 0, -200)).withToolLength(3, 80);
    var program = GcodeProgram.of("G21 G55\nT3 M6\nG43 H3\nG0 X1 Z2\nG53 G0 Z-5\nG49 G0 Z2\nM2");

    assertThat(ends(reader.read(program)))
        .containsExactly("rapid to X101 Z-118", "rapid to X101 Z-5", "rapid to X101 Z-198");
    assertThat(Preflight.of(reader, AxisLimits.none()).check(program).end())
        .contains(AxisPosition.of(Axis.X, 1).with(Axis.Z, 2));
  }

  @Test
  void aRetractInMachineCoordinatesIsNotMistakenForWorkZero() {
    GcodeProgram program = GcodeProgram.of("G21 G0 Z15\nG53 G0 Z0\nG0 Z20\nG28 G91 Z0\nG90 M30");

    assertThat(program.toolpath().min().value(Axis.Z)).isEqualTo(15);
    assertThat(program.toolpath().steps())
        .filteredOn(ToolpathStep.Home.class::isInstance)
        .hasSize(2);
    assertThat(program.check().end()).isEmpty();
  }

  @Test
  void actionsComeInTheOrderOfExecution() {
    assertThat(read("G21 (note)\nM0 G4 P2 M8 M4 S300 M6 T7\nM5\nM2").steps())
        .containsExactly(
            new ToolpathStep.Comment("note"),
            new ToolpathStep.ToolChange(7, ""),
            ToolpathStep.Coolant.FLOOD,
            new ToolpathStep.Spindle(-300),
            new ToolpathStep.Dwell(2),
            new ToolpathStep.Pause(false),
            new ToolpathStep.Spindle(0));
    assertThat(read("M3\nM5\nM2").steps())
        .containsExactly(new ToolpathStep.Torch(true), new ToolpathStep.Torch(false));
  }

  @ParameterizedTest
  @CsvSource({
    "LINUXCNC, G4 P250, 250",
    "FANUC, G4 P250, 0.25",
    "FANUC, G4 X1.5, 1.5",
    "FANUC, G4 P1.5, 1.5",
    "MARLIN, G4 P250, 0.25",
    "MARLIN, G4 S3, 3"
  })
  void aDwellIsInItsDialectsUnit(GcodeDialect dialect, String line, double seconds) {
    assertThat(GcodeReader.of(dialect).read(GcodeProgram.of(line)).steps())
        .containsExactly(new ToolpathStep.Dwell(seconds));
  }

  @Test
  void degreesCountIntoTheFeedOnlyWhereTheControllerCountsThem() {
    var program = GcodeProgram.of("G21 G0 X0. A0.\nG1 X30. A40. F60.\nG20 G1 A100. F60.\nM30");

    assertThat(GcodeReader.of(GcodeDialect.LINUXCNC).read(program).cutSeconds())
        .isCloseTo(30 + 60, within(1e-9));
    assertThat(GcodeReader.of(GcodeDialect.FANUC).read(program).cutSeconds())
        .isCloseTo(50 + 60, within(1e-9));
  }

  @Test
  void aHobbyWindersResetsOfItsMandrelAddUp() {
    Toolpath path =
        read("G28 X Y\nM117 Layer 1 (hoop\nG1 X10 Y360 F6000\nG92 Y0\nN7 G1 X20 Y360*41\nM84");

    assertThat(path.end()).isEqualTo(AxisPosition.of(20, 720));
  }

  @Test
  void aFanucLatheStepsByUAndW() {
    Toolpath path = read("O1\nG21\nT0202\nG97 S600 M3\nG0 X40. Z2.\nG1 W-12. F0.2\nU6.\nM30");

    assertThat(ends(path))
        .containsExactly("rapid to X20 Z2", "line to X20 Z-10", "line to X23 Z-10");
    assertThat(path.cutSeconds()).isCloseTo(60 * 15 / (600 * 0.2), within(1e-9));
  }

  @Test
  void fanucRepeatsACycleWithKAndResumesItsMotionAfterG80() {
    Toolpath path =
        GcodeReader.of(GcodeDialect.FANUC)
            .read(
                GcodeProgram.of(
                    "G21 G0 X0. Z10.\nG81 X5. Z-3. R2. F100. K0\nG91 X10. Z-5. R-8. K2\nG90 G80 X0.\nM30"));

    assertThat(ends(path))
        .containsExactly(
            "rapid to X0 Z10",
            "rapid to X5 Z10",
            "rapid to X15 Z10",
            "rapid to X15 Z2",
            "line to X15 Z-3",
            "rapid to X15 Z10",
            "rapid to X25 Z10",
            "rapid to X25 Z2",
            "line to X25 Z-3",
            "rapid to X25 Z10",
            "rapid to X0 Z10");
  }

  @Test
  void anInexactPathIsRefusedUnlessItIsAskedForAsWritten() {
    var program = GcodeProgram.of("G21 G0 X0 Y0\nG41 D1 G1 X10 F100\nG40 X20\nM2");

    assertThatThrownBy(program::toolpath)
        .isInstanceOf(RefusalException.class)
        .hasMessageContaining("Line 2")
        .hasMessageContaining("G41");
    assertThat(program.check().toolpath().cutLength()).isEqualTo(20);
  }

  @Test
  void whatIsNotAProgramIsRefusedByName(@TempDir Path folder) throws IOException {
    Path binary =
        Files.write(folder.resolve("a.nc"), new byte[] {'P', 'K', 3, 4, 0, 0, 9, 9, 9, 9});
    Path endless = Files.writeString(folder.resolve("b.nc"), "G0\n" + "X1".repeat(200_000));

    assertThatThrownBy(() -> Preflight.of().check(binary))
        .isInstanceOf(RefusalException.class)
        .hasMessageContaining("zero byte");
    assertThatThrownBy(() -> Preflight.of().check(endless))
        .hasMessageContaining("Line 2 of b.nc is over the limit");
    assertThatThrownBy(() -> Preflight.of().check(folder)).hasMessageContaining("folder");
    assertThatThrownBy(() -> GcodeReader.of().read(folder.resolve("c.nc")))
        .hasMessageContaining("There is no file");
    assertThatThrownBy(() -> GcodeDialect.named("siemens")).hasMessageContaining("linuxcnc");
  }

  @Test
  void tenMillionLinesAreCheckedButNotMadeIntoAToolpath() {
    String head = "G21 G0 X1\nM2\n";
    assertThat(GcodeProgram.of(head + "\n".repeat(9_999_998)).toolpath().moves()).hasSize(1);

    GcodeProgram longer = GcodeProgram.of(head + "\n".repeat(9_999_999));
    GcodeCheck check = longer.check();
    assertThat(check.passed()).isTrue();
    assertThatThrownBy(longer::toolpath).hasMessageContaining("over 10000000 lines");
    assertThatThrownBy(check::toolpath).hasMessageContaining("over 10000000 lines");
  }

  @Test
  void cyclesOfManyMovesAreReadWholeUpToTheLimit() {
    IntFunction<GcodeProgram> holes =
        count ->
            GcodeProgram.of(
                "G21 G0 X0 Y0 Z0\n" + "G83 Z-1000 R0 Q0.125 F100\n".repeat(count) + "M2\n");

    // A hole is 7,999 pecks of three moves, the last cut and the way out.
    assertThat(holes.apply(25).toolpath().moves().size()).isEqualTo(1 + 25 * (3 * 7999 + 2));
    assertThatThrownBy(holes.apply(420)::toolpath).hasMessageContaining("over 10000000 moves");
  }
}
