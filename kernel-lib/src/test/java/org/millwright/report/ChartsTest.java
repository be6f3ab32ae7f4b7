package org.millwright.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.Font;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.millwright.geometry.Vector2;
import org.millwright.testing.OutsideTool;

class ChartsTest {
  private static final List<Vector2> CIRCLE =
      IntStream.rangeClosed(0, 360).mapToObj(a -> Vector2.of(50, 0).rotated(a)).toList();
  private static final Plot EMPTY = Plot.of("มุม ω", "x (mm)", "y (mm)");
  private static final Plot ROUND = EMPTY.line("rim", CIRCLE).coloured(Color.RED).withEqualScales();

  @TempDir Path folder;

  private Path save(XYChart chart, String name, double width, double height) {
    return Export.save(chart, folder.resolve(name).toString(), width, height);
  }

  private BufferedImage picture(XYChart chart, double width, double height) throws IOException {
    return ImageIO.read(save(chart, "c.png", width, height).toFile());
  }

  @Test
  void aCircleIsRoundAtAnySize() throws IOException {
    XYChart chart = ROUND.chart();
    for (int height : new int[] {50, 127, 200}) {
      BufferedImage image = picture(chart, 127, height);
      Rectangle rim = Blot.of(image, Color.RED);

      assertThat(image.getWidth()).as("5 in at 300 dpi").isEqualTo(1500);
      assertThat(rim.width).isGreaterThan(300).isCloseTo(rim.height, within(3));
    }
    assertThat(chart.getWidth()).isEqualTo(760);
  }

  @Test
  void ourLinesFallWhereXChartPutsItsOwn() throws IOException {
    double[] x = {20, 70};
    double[] y = {3, 400};
    Plot frame =
        EMPTY.line("", new double[] {10, 300}, new double[] {1, 5000}).coloured(Color.GRAY);
    for (Plot plot : List.of(frame, frame.withLogX().withLogY(), frame.withXRange(0, 100))) {
      XYChart ours = plot.line("", x, y).coloured(Color.RED).chart();
      XYChart theirs = plot.line("", x, y).coloured(Color.RED).chart();
      // Error bars leave the whole plot to XChart.
      theirs
          .addSeries("bars", x, y, new double[2])
          .setMarker(SeriesMarkers.NONE)
          .setLineColor(new Color(0, true));
      theirs.getStyler().setErrorBarsColor(new Color(0, true));

      Rectangle got = Blot.of(picture(ours, 120, 80), Color.RED);
      Rectangle want = Blot.of(picture(theirs, 120, 80), Color.RED);

      assertThat(want.width).isGreaterThan(100);
      assertThat(new double[] {got.x, got.y, got.width, got.height})
          .containsExactly(new double[] {want.x, want.y, want.width, want.height}, within(3.0));
      assertThat(ours.getStyler().getxAxisTickLabelsFormattingFunction()).isNull();
    }
  }

  @Test
  void vectorFilesHaveThePrintSizeAndAreTheSameEachTime() throws IOException {
    String svg = Files.readString(save(ROUND.chart(), "c.svg", 85, 60));
    byte[] pdf = Files.readAllBytes(save(ROUND.chart(), "c.pdf", 127, 60));

    assertThat(svg).contains("width=\"85mm\"", "height=\"60mm\"").doesNotContain("<text");
    assertThat(save(ROUND.chart(), "d.svg", 85, 60)).hasContent(svg);
    assertThat(save(ROUND.chart(), "d.pdf", 127, 60)).hasBinaryContent(pdf);
    try (PDDocument document = Loader.loadPDF(pdf)) {
      assertThat(document.getPage(0).getMediaBox().getWidth()).isCloseTo(360, within(0.01f));
      Rectangle rim = Blot.of(new PDFRenderer(document).renderImage(0, 3), Color.RED);
      assertThat(rim.width).isGreaterThan(200).isCloseTo(rim.height, within(3));
    }
  }

  @Test
  void thaiAndGreekAreDrawnAsLettersNotBoxes() throws IOException {
    if (!new Font(Font.SANS_SERIF, Font.PLAIN, 12).canDisplay('ก')) {
      OutsideTool.missing("No Thai font is installed (Debian: fonts-tlwg-loma-ttf)");
    }
    List<String> outlines = new ArrayList<>();
    for (String title : List.of("ก", "ข", "ω", "β")) {
      XYChart chart = ROUND.chart();
      chart.setTitle(title);
      outlines.add(Files.readString(save(chart, "c.svg", 85, 60)));
    }

    assertThat(outlines).doesNotHaveDuplicates();
  }

  @Test
  void evenlySpacedPointsGetTheSameTicksAsAnyOthers() throws IOException {
    double[] even = {-21.0729, 0.1271, 21.3271};
    double[] uneven = {-21.0729, 3, 21.3271};
    Color clear = new Color(0, true);

    Path first = save(EMPTY.line("", even, even).coloured(clear).chart(), "a.png", 120, 80);
    Path second = save(EMPTY.line("", uneven, uneven).coloured(clear).chart(), "b.png", 120, 80);

    assertThat(first).hasSameBinaryContentAs(second);
  }

  @Test
  void whatCannotBeDrawnIsRefused() {
    assertThatThrownBy(EMPTY::chart).hasMessageContaining("no point");
    assertThatThrownBy(() -> EMPTY.line("a", new double[2], new double[3]))
        .hasMessageContaining("2 x and 3 y");
    assertThatThrownBy(() -> EMPTY.line("a", CIRCLE).withLogY().chart())
        .hasMessageContaining("above 0");
  }

  @Test
  void theLargestChartOnScreenSavesWithNoMorePixelsThanTheLargestInPrint() throws IOException {
    Path file = Export.save(ROUND.withSize(4000, 4000).chart(), folder.resolve("c.png").toString());

    // A PNG's width is the word after its first 16 bytes, and 600 mm at 300 dpi is 7087 pixels.
    assertThat(ByteBuffer.wrap(Files.readAllBytes(file)).getInt(16)).isEqualTo(7087);
  }
}
