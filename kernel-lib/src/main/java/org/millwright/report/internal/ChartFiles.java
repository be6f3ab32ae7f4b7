package org.millwright.report.internal;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.knowm.xchart.internal.chartpart.Chart;
import org.millwright.core.internal.AtomicFile;
import org.millwright.core.internal.Extensions;
import org.millwright.core.internal.Numbers;

/** Paints a chart as PNG, SVG or PDF. */
public final class ChartFiles {
  private static final double PRINT_DPI = 300;

  /** A square of this side takes 200 MB at that resolution, so a larger page gets a coarser one. */
  private static final double MOST_MM = 600;

  private static final double MM_PER_INCH = 25.4;
  private static final double MM_PER_POINT = MM_PER_INCH / 72;

  /** A size in mm, and the size in mm of one pixel of the chart's layout. */
  public record Page(double width, double height, double pixel) {
    /** A page on which tick labels are 8 pt. */
    public static Page printed(double width, double height) {
      return new Page(width, height, 8 * MM_PER_POINT / Fonts.TICK.getSize());
    }
  }

  private ChartFiles() {}

  public static Path save(Chart<?, ?> chart, Path file, Page page) {
    String format = Extensions.require(file, "A chart", "png", "svg", "pdf");
    return AtomicFile.write(
        file,
        out -> {
          switch (format) {
            case "svg" -> svg(chart, page, out);
            case "pdf" -> pdf(chart, page, out);
            default -> out.write(png(chart, page, printDpi(page)));
          }
        });
  }

  private static double printDpi(Page page) {
    return PRINT_DPI * Math.min(1, MOST_MM / Math.sqrt(page.width() * page.height()));
  }

  /** The chart for a notebook, sharp on a dense screen. */
  static byte[] onScreen(Chart<?, ?> chart) {
    double pixel = MM_PER_INCH / Png.SCREEN_DPI;
    var page = new Page(chart.getWidth() * pixel, chart.getHeight() * pixel, pixel);
    return png(chart, page, 1.5 * Png.SCREEN_DPI);
  }

  private static byte[] png(Chart<?, ?> chart, Page page, double dpi) {
    double dot = MM_PER_INCH / dpi;
    var image =
        new BufferedImage(
            (int) Math.round(page.width() / dot),
            (int) Math.round(page.height() / dot),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D g = image.createGraphics();
    g.setColor(Color.WHITE);
    g.fillRect(0, 0, image.getWidth(), image.getHeight());
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    paint(chart, page, g, dot);
    return Png.encode(image, dpi);
  }

  private static void svg(Chart<?, ?> chart, Page page, OutputStream out) throws IOException {
    var g = new VectorGraphics2D();
    paint(chart, page, g, page.pixel());
    var size = new PageSize(page.width() / page.pixel(), page.height() / page.pixel());
    var svg = new ByteArrayOutputStream();
    new SVGProcessor().getDocument(g.getCommands(), size).writeTo(svg);
    // The library gives the size in pixels, and fifteen digits to every coordinate.
    String text =
        svg.toString(StandardCharsets.UTF_8)
            .replaceFirst("width=\"[^\"]*px\"", "width=\"" + Numbers.text(page.width()) + "mm\"")
            .replaceFirst("height=\"[^\"]*px\"", "height=\"" + Numbers.text(page.height()) + "mm\"")
            .replaceAll("(\\.\\d{6})\\d+(?![\\dEe])", "$1");
    out.write(text.getBytes(StandardCharsets.UTF_8));
  }

  private static void pdf(Chart<?, ?> chart, Page page, OutputStream out) throws IOException {
    try (var document = new PDDocument()) {
      float width = (float) (page.width() / MM_PER_POINT);
      float height = (float) (page.height() / MM_PER_POINT);
      var sheet = new PDPage(new PDRectangle(width, height));
      document.addPage(sheet);
      // The identifier is the time of day otherwise, and the same chart should give the same file.
      document.setDocumentId(0L);
      var g = new PdfBoxGraphics2D(document, width, height);
      paint(chart, page, g, MM_PER_POINT);
      try (var content = new PDPageContentStream(document, sheet)) {
        content.drawForm(g.getXFormObject());
      }
      document.save(out);
    }
  }

  /** Paints on a surface whose unit is so many mm, and disposes of it. */
  private static void paint(Chart<?, ?> chart, Page page, Graphics2D g, double unit) {
    Fonts.require();
    int ownWidth = chart.getWidth();
    int ownHeight = chart.getHeight();
    int width = (int) Math.round(page.width() / page.pixel());
    int height = (int) Math.round(page.height() / page.pixel());
    g.scale(page.pixel() / unit, page.pixel() / unit);
    chart.paint(g, width, height);
    g.dispose();
    if (width != ownWidth || height != ownHeight) {
      // Painting resizes a chart, and nothing else can.
      Graphics2D nowhere = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
      chart.paint(nowhere, ownWidth, ownHeight);
      nowhere.dispose();
    }
  }
}
