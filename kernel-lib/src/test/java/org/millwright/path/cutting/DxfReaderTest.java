package org.millwright.path.cutting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.millwright.geometry.Vector2;
import org.millwright.motion.CuttingProcess;
import org.millwright.motion.ToolpathStep;

class DxfReaderTest {
  private static final String MM = "0 SECTION 2 HEADER 9 $INSUNITS 70 4 0 ENDSEC ";
  private static final String THREE_SIDES =
      line(0, 0, 100, 0) + line(100, 50, 100, 0) + line(100, 50, 0, 50);
  private static final String BOX = THREE_SIDES + line(0, 50, 0, 0);

  private static String line(double x1, double y1, double x2, double y2) {
    return "0 LINE 8 CUT 10 " + x1 + " 20 " + y1 + " 11 " + x2 + " 21 " + y2 + " ";
  }

  private static String circle(String more) {
    return "0 CIRCLE " + more + " 10 50 20 25 40 10 ";
  }

  private static String file(String before, String entities) {
    return (before + "0 SECTION 2 ENTITIES " + entities + "0 ENDSEC 0 EOF ").replaceAll(" +", "\n");
  }

  private static CutDrawing read(DxfReader reader, String text) {
    return reader.read("part.dxf", text.getBytes(StandardCharsets.UTF_8));
  }

  private static CutDrawing read(String entities) {
    return read(DxfReader.of(), file(MM, entities));
  }

  private static CutDrawing readBlocks(String blocks, String entities) {
    return read(DxfReader.of(), file(MM + "0 SECTION 2 BLOCKS " + blocks + "0 ENDSEC ", entities));
  }

  @Test
  void duplicatesAndOverlapsAreDroppedAndListed() {
    String arc = "0 ARC 10 50 20 25 40 10 50 30 51 250 ";
    CutDrawing drawing =
        read(BOX + BOX + line(80, 0, 20, 0) + line(0.03, 50.02, 100, 50.04) + circle("") + arc);
    assertThat(drawing.area()).isCloseTo(5000 - 100 * Math.PI, within(1e-6));
    assertThat(drawing.edges()).hasSizeLessThan(8);
    assertThat(drawing.ignored().stringColumn("reason").asList())
        .contains("a duplicate", "nearly a duplicate");
  }

  @Test
  void smallGapsAndOvershootsCloseWithoutBendingALine() {
    CutDrawing drawing = read(THREE_SIDES + line(0, 49.93, 0, -0.05));
    assertThat(drawing.area()).isCloseTo(5000, within(1e-9));
    assertThat(drawing.warnings()).singleElement().asString().contains("2 gaps", "0.07", "(0, 50)");
  }

  @Property(seed = "1", tries = 100)
  void jitteredSegmentsInAnyOrderGiveOneOutline(@ForAll long seed) {
    var random = new Random(seed);
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      for (int copy = random.nextInt(3); copy >= 0; copy--) {
        int way = random.nextInt(2);
        Vector2 a = Vector2.of(50, 0).rotated(30.0 * (i + way)).plus(jitter(random));
        Vector2 b = Vector2.of(50, 0).rotated(30.0 * (i + 1 - way)).plus(jitter(random));
        lines.add(line(a.x(), a.y(), b.x(), b.y()));
      }
    }
    Collections.shuffle(lines, random);
    assertThat(read(String.join("", lines)).area()).isCloseTo(7500, within(5.0));
  }

  private static Vector2 jitter(Random random) {
    return Vector2.of(0.02 * random.nextDouble(), 0).rotated(360 * random.nextDouble());
  }

  @Test
  void anOpenOutlineIsRefusedWithItsEndsAndAGapThatWorks() {
    String open = file(MM, THREE_SIDES + line(0, 50, 0, 0.75));
    assertThatThrownBy(() -> read(DxfReader.of(), open))
        .hasMessageContainingAll("open", "(0, 0)", "(0, 0.75)", "\"CUT\"", "0.75 mm", "withGap");
    assertThat(read(DxfReader.of().withGap(0.75), open).area()).isCloseTo(5000, within(1e-9));
  }

  @Test
  void crossingsAreRefusedWithTheirPlace() {
    assertThatThrownBy(() -> read("0 LWPOLYLINE 70 1 10 0 20 0 10 40 20 40 10 40 20 0 10 0 20 40 "))
        .hasMessageContainingAll("itself", "(20, 20)");
    assertThatThrownBy(() -> read(BOX + "0 CIRCLE 10 50 20 10 40 10 "))
        .hasMessageContainingAll("touch", "(50, 0)");
    assertThatThrownBy(() -> read(BOX + line(0, 0, 100, 50))).hasMessageContaining("3 edges meet");
  }

  @Test
  void whatDoesNotShowAsASolidLineIsListedUnlessItsLayerIsChosen() {
    String tables =
        "0 SECTION 2 TABLES 0 LAYER 2 Off 62 -7 0 LAYER 2 Frozen 70 1 0 LAYER 2 Axes 6 Mine"
            + " 0 LTYPE 2 Mine 49 5 49 -2 0 ENDSEC ";
    for (String how :
        List.of("8 OFF", "8 Frozen", "8 Axes", "8 Title_Block", "6 HIDDEN", "67 1", "60 1")) {
      String text = file(MM + tables, BOX + circle(how));
      CutDrawing drawing = read(DxfReader.of(), text);
      assertThat(drawing.holeCount()).as(how).isZero();
      assertThat(drawing.warnings()).last().asString().contains("1 × CIRCLE");
      if (how.startsWith("8")) {
        assertThat(read(DxfReader.of().withLayers("cut", how.substring(2)), text).holeCount())
            .isOne();
      }
    }
    assertThatThrownBy(() -> read(DxfReader.of().withLayers("Cutt"), file(MM, BOX)))
        .hasMessageContainingAll("Cutt", "[CUT]");
  }

  @Test
  void aClosedOutlineThatIsIgnoredOnAGuessHasAWarningOfItsOwn() {
    assertThat(read(BOX.replace("CUT", "Border") + circle("8 CUT")).warnings())
        .first()
        .asString()
        .contains("Closed outlines through (0, 0)", "[Border]");
    assertThat(read(BOX + circle("8 CUT 6 DASHED")).warnings())
        .first()
        .asString()
        .contains("Closed outlines through (60, 25)", "[CUT]");
    String axis = line(-5, 25, 105, 25).replace("CUT", "CENTER");
    String tilted = circle("8 CENTER 210 1 220 0 230 0");
    assertThat(read(BOX + axis + axis + tilted).warnings())
        .singleElement()
        .asString()
        .startsWith("Ignored");
  }

  private static String polygon(int... xy) {
    var text = new StringBuilder("0 LWPOLYLINE 8 CUT 70 1 ");
    for (int i = 0; i < xy.length; i += 2) {
      text.append("10 ").append(xy[i]).append(" 20 ").append(xy[i + 1]).append(' ');
    }
    return text.toString();
  }

  @Test
  void aRectangleThatLooksLikeASheetsFrameWarnsInTheProgramToo() {
    String frame = polygon(0, 0, 500, 0, 500, 300, 0, 300);
    String hole = circle("8 CUT");
    for (String framed :
        List.of(
            polygon(0, 0, 297, 0, 297, 210, 0, 210) + hole,
            frame + polygon(20, 5, 80, 5, 80, 45, 20, 45) + hole,
            frame + polygon(20, 20, 80, 20, 80, 40, 40, 40, 40, 80, 20, 80),
            frame + polygon(20, 20, 320, 20, 20, 220))) {
      CutDrawing drawing = read(framed);
      assertThat(drawing.warnings()).singleElement().asString().contains("sheet's frame");
      var plan = CutPlanner.of(drawing, CuttingProcess.of(2, 400, 1, 1)).plan();
      assertThat(plan.toolpath().steps())
          .contains(new ToolpathStep.Comment(drawing.warnings().get(0)));
    }
    String slot =
        "0 LWPOLYLINE 8 CUT 70 1 10 100 20 100 10 400 20 100 42 1 10 400 20 200 10 100 20 200 42 1 ";
    assertThat(read(frame + hole + slot + polygon(100, 20, 140, 20, 140, 60, 100, 60)).warnings())
        .isEmpty();
  }

  @Test
  void outlinesFromSeveralLayersAreCutWithAWarning() {
    CutDrawing drawing = read(BOX + circle("8 Centre-holes"));
    assertThat(drawing.holeCount()).isOne();
    assertThat(drawing.warnings()).singleElement().asString().contains("[CUT, Centre-holes]");
  }

  @Test
  void aMissingOrUnlikelyUnitIsNeverTakenInSilence() {
    assertThat(read(DxfReader.of(), file("", BOX)).warnings()).anyMatch(w -> w.contains("no unit"));
    String metres = file(MM.replace("70 4", "70 6"), BOX);
    assertThatThrownBy(() -> read(DxfReader.of(), metres)).hasMessageContaining("in metres");
    assertThat(read(DxfReader.of().withUnit(1), metres).area()).isEqualTo(5000);
  }

  @Test
  void theWayAFileWasSavedMakesNoDifference() {
    String text = file(MM, "999 note " + BOX);
    for (byte[] bytes :
        List.of(
            ("\uFEFF" + text).getBytes(StandardCharsets.UTF_8),
            text.getBytes(StandardCharsets.UTF_16),
            text.replace("\n", " \r\n").getBytes(StandardCharsets.UTF_8),
            text.replace("\n", "\r").getBytes(StandardCharsets.UTF_8),
            ("\n" + text.replace('.', ',') + "\u001A").getBytes(StandardCharsets.UTF_8),
            text.toLowerCase(Locale.ROOT).getBytes(StandardCharsets.UTF_8))) {
      assertThat(DxfReader.of().read("part.dxf", bytes).area()).isEqualTo(5000);
    }
  }

  @Test
  void damageIsNamed() {
    assertThatThrownBy(() -> read(DxfReader.of(), file(MM, BOX).replace("0\nENDSEC\n0\nEOF\n", "")))
        .hasMessageContaining("cut short");
    assertThatThrownBy(() -> read(DxfReader.of(), "AC1032\0\0")).hasMessageContaining("DWG");
    assertThatThrownBy(() -> read(DxfReader.of(), "<svg/>")).hasMessageContaining("not a DXF");
    assertThatThrownBy(() -> read("0 CIRCLE 10 0 20 0 40 ten ")).hasMessageContaining("line 22");
    assertThatThrownBy(() -> read(circle("210 1 220 0 230 1"))).hasMessageContaining("tilted");
    assertThatThrownBy(() -> read("0 REGION ")).hasMessageContainingAll("no outline", "explode");
    assertThatThrownBy(() -> read("0 INSERT 2 GONE ")).hasMessageContaining("GONE");
  }

  @Test
  void blocksThatLoopOrExplodeAreRefusedBeforeTheyExpand() {
    String loop = "0 BLOCK 2 A 0 INSERT 2 B 0 ENDBLK 0 BLOCK 2 B 0 INSERT 2 a 0 ENDBLK ";
    assertThatThrownBy(() -> readBlocks(loop, "0 INSERT 2 A ")).hasMessageContaining("itself");
    assertThatThrownBy(() -> readBlocks(nest(30, 10), "0 INSERT 2 B30 "))
        .hasMessageContaining("1000000 entities");
    assertThatThrownBy(() -> readBlocks(nest(1, 1), "0 INSERT 2 B1 70 32767 71 32767 "))
        .hasMessageContaining("1000000 entities");
    assertThat(readBlocks(nest(32, 1), "0 INSERT 2 B32 ").partCount()).isOne();
    assertThatThrownBy(() -> readBlocks(nest(33, 1), "0 INSERT 2 B20 0 INSERT 2 B33 "))
        .hasMessageContaining("32 deep");
    assertThatThrownBy(() -> readBlocks(nest(1, 1), "0 INSERT 2 B1 70 400 71 400 44 30 45 30 "))
        .hasMessageContaining("200000 lines and arcs");
  }

  private static String nest(int depth, int copies) {
    var blocks = new StringBuilder("0 BLOCK 2 B1 " + circle("") + "0 ENDBLK ");
    for (int i = 2; i <= depth; i++) {
      blocks.append("0 BLOCK 2 B" + i + (" 0 INSERT 2 B" + (i - 1)).repeat(copies) + " 0 ENDBLK ");
    }
    return blocks.toString();
  }

  @Test
  void onlyPlainDecimalsAreNumbers() {
    for (String radius : List.of("10", "+10.", "10,0", "1E1", ".1e+2")) {
      assertThat(read("0 CIRCLE 10 0 20 0 40 " + radius + " ").area())
          .isCloseTo(100 * Math.PI, within(1e-9));
    }
    for (String radius : List.of("10d", "0x1p3", "NaN", "1e999", "1,000.5", "-", "e")) {
      assertThatThrownBy(() -> read("0 CIRCLE 10 0 20 0 40 " + radius + " "))
          .hasMessageContaining("\"" + radius + "\" is not a number");
    }
  }
}
