package org.millwright.report;

import java.nio.file.Path;
import org.knowm.xchart.internal.chartpart.Chart;
import org.millwright.core.Savable;
import org.millwright.core.Tabular;
import org.millwright.core.internal.AtomicFile;
import org.millwright.core.internal.Extensions;
import org.millwright.core.internal.Require;
import org.millwright.geometry.Mesh;
import org.millwright.report.internal.ChartFiles;
import org.millwright.report.internal.Png;
import org.millwright.report.internal.StlFile;
import org.millwright.report.internal.TableFiles;
import tech.tablesaw.api.Table;

/**
 * Saves tables, charts and everything else, in the format that the file's extension names. A file
 * is written whole or not at all, missing folders are made, and each method returns the file.
 */
public final class Export {
  private Export() {}

  /**
   * Saves a table as {@code .csv} (ten significant digits), {@code .xlsx}, {@code .md} or {@code
   * .tex} (booktabs). Text stays text: it becomes neither markup nor a spreadsheet's formula.
   */
  public static Path save(Table table, String file) {
    return TableFiles.save(table, Path.of(file));
  }

  /** Saves a value's table, as {@link #save(Table, String)} does. */
  public static Path save(Tabular value, String file) {
    return save(value.table(), file);
  }

  /**
   * Saves a chart as {@code .png}, {@code .svg} or {@code .pdf}, at its size on screen, with 96
   * pixels to the inch.
   */
  public static Path save(Chart<?, ?> chart, String file) {
    double mmPerPixel = 25.4 / Png.SCREEN_DPI;
    return ChartFiles.save(
        chart,
        Path.of(file),
        new ChartFiles.Page(
            chart.getWidth() * mmPerPixel, chart.getHeight() * mmPerPixel, mmPerPixel));
  }

  /**
   * Saves a chart as {@code .png} (300 dpi), {@code .svg} or {@code .pdf} at a print size, with
   * tick labels of 8 pt whatever the size.
   *
   * @param width from 60 to 600 mm
   * @param height from 40 to 600 mm
   */
  public static Path save(Chart<?, ?> chart, String file, double width, double height) {
    Require.between("width", width, 60, 600, "mm");
    Require.between("height", height, 40, 600, "mm");
    return ChartFiles.save(chart, Path.of(file), ChartFiles.Page.printed(width, height));
  }

  /** Saves a mesh as binary {@code .stl}, in mm. */
  public static Path save(Mesh mesh, String file) {
    Extensions.require(Path.of(file), "A mesh", "stl");
    return AtomicFile.write(Path.of(file), out -> StlFile.write(mesh, out));
  }

  /** Saves a value that has formats of its own, such as a program, a drawing or a report. */
  public static Path save(Savable value, String file) {
    return value.save(Path.of(file));
  }
}
