package org.millwright.path.cutting;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.knowm.xchart.XYChart;
import org.locationtech.jts.geom.Envelope;
import org.millwright.core.RefusalException;
import org.millwright.core.internal.Require;
import org.millwright.geometry.Vector2;
import org.millwright.report.Facts;
import org.millwright.report.Report;
import org.millwright.report.Reportable;
import tech.tablesaw.api.Table;

/**
 * The parts to be cut, in mm and at the drawing's own origin. An outline within a part is a hole,
 * and one within a hole is another part. A drawing may have 200,000 lines and arcs, and be 30 m
 * across.
 */
public final class CutDrawing implements Reportable {
  static final int MAX_EDGES = 200_000;
  static final double MAX_SIZE = 30_000;
  static final double MAX_COORDINATE = 1e7;

  private final String name;
  private final List<Part> parts;
  private final DxfNotes notes;

  private CutDrawing(String name, List<Part> parts, DxfNotes notes) {
    this.name = name;
    this.parts = List.copyOf(parts);
    this.notes = notes;
  }

  /** Reads a DXF file, as {@link DxfReader#of()} does. */
  public static CutDrawing read(String file) {
    return DxfReader.of().read(file);
  }

  /** Reads a DXF file, as {@link DxfReader#of()} does. */
  public static CutDrawing read(Path file) {
    return DxfReader.of().read(file);
  }

  /** Returns the drawing of some outlines, as {@link #of(List)} does. */
  public static CutDrawing of(CutOutline... outlines) {
    return of(List.of(outlines));
  }

  /**
   * Returns the drawing of some outlines.
   *
   * @throws RefusalException if one crosses or touches itself or another, with the coordinates
   */
  public static CutDrawing of(List<CutOutline> outlines) {
    Require.atLeast("The number of outlines", outlines.size(), 1, "");
    return of("Drawing", outlines.stream().map(CutOutline::contour).toList(), new DxfNotes());
  }

  static CutDrawing of(String name, List<Contour> contours, DxfNotes notes) {
    requireFewEdges(contours.stream().mapToLong(Contour::size).sum());
    var bounds = new Envelope();
    contours.forEach(contour -> bounds.expandToInclude(contour.bounds()));
    if (bounds.maxExtent() > MAX_SIZE
        || bounds.distance(new Envelope(0, 0, 0, 0)) > MAX_COORDINATE) {
      throw RefusalException.of(
          "drawing",
          "The drawing reaches from "
              + Places.of(Vector2.of(bounds.getMinX(), bounds.getMinY()))
              + " to "
              + Places.of(Vector2.of(bounds.getMaxX(), bounds.getMaxY()))
              + " mm; it may be 30 m across, and 10 km from its origin.");
    }
    return new CutDrawing(name, Part.assemble(contours), notes);
  }

  static void requireFewEdges(long edges) {
    if (edges > MAX_EDGES) {
      throw RefusalException.of(
          "drawing", "The drawing is over the limit of " + MAX_EDGES + " lines and arcs.");
    }
  }

  CutDrawing withParts(List<Part> others) {
    return new CutDrawing(name, others, notes);
  }

  String name() {
    return name;
  }

  List<Part> parts() {
    return parts;
  }

  List<Contour> contours() {
    return parts.stream().flatMap(part -> part.contours().stream()).toList();
  }

  List<Edge> edges() {
    return contours().stream().flatMap(contour -> contour.edges().stream()).toList();
  }

  Envelope bounds() {
    var bounds = new Envelope();
    parts.forEach(part -> bounds.expandToInclude(part.outline().bounds()));
    return bounds;
  }

  /** Returns the number of separate parts. */
  public int partCount() {
    return parts.size();
  }

  /** Returns the number of holes in all the parts. */
  public int holeCount() {
    return contours().size() - parts.size();
  }

  /** Returns the area of the parts, less their holes, in mm². */
  public double area() {
    return parts.stream().mapToDouble(Part::area).sum();
  }

  /** Returns the length of all the outlines and holes, in mm. */
  public double perimeter() {
    return contours().stream().mapToDouble(Contour::length).sum();
  }

  /** Returns the least X and Y, in mm. */
  public Vector2 min() {
    Envelope bounds = bounds();
    return Vector2.of(bounds.getMinX(), bounds.getMinY());
  }

  /** Returns the greatest X and Y, in mm. */
  public Vector2 max() {
    Envelope bounds = bounds();
    return Vector2.of(bounds.getMaxX(), bounds.getMaxY());
  }

  /** Returns what the file held that is not cut: {@code entity, layer, count, reason}. */
  public Table ignored() {
    return notes.ignored();
  }

  /** Returns what was assumed, mended or ignored in reading the file. */
  public List<String> warnings() {
    return List.copyOf(notes.warnings());
  }

  /** Returns the summary. */
  public Facts facts() {
    Vector2 size = max().minus(min());
    return Facts.of()
        .with("Parts", partCount(), "")
        .with("Holes", holeCount(), "")
        .with("Width", size.x(), "mm")
        .with("Height", size.y(), "mm")
        .with("Area", area(), "mm²")
        .with("Perimeter", perimeter(), "mm");
  }

  /** Returns a picture of the parts. */
  public XYChart chart() {
    return new CutPictures(name, this, Optional.empty()).chart();
  }

  @Override
  public Report report() {
    return Report.of(name).withWarnings(warnings()).with(facts()).with(chart());
  }

  @Override
  public String toString() {
    return Report.of(name).withWarnings(warnings()).with(facts()).toString();
  }
}
