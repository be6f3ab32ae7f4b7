package org.millwright.path.cutting;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.millwright.core.RefusalException;
import org.millwright.core.internal.Numbers;
import org.millwright.core.internal.Require;
import org.millwright.data.internal.TextFile;

/**
 * Reads a DXF drawing, text or binary, of any version. {@link CutDrawing#read} uses the defaults.
 *
 * <pre>{@code
 * DxfReader.of().withLayers("CUT").withUnit(inch(1)).read("bracket.dxf")
 * }</pre>
 *
 * <p>A file may have 50 MB, 5,000,000 values, 1,000,000 entities with its blocks expanded, and
 * blocks 32 deep.
 */
public final class DxfReader {
  static final double MAX_GAP = 5;

  private static final int MAX_MEGABYTES = 50;
  private static final double LARGE = 6000;

  /** A unit's name, and its length in mm. */
  private record Unit(String name, double length) {}

  private static final Map<Integer, Unit> UNITS =
      Map.ofEntries(
          Map.entry(1, new Unit("inches", 25.4)),
          Map.entry(2, new Unit("feet", 304.8)),
          Map.entry(4, new Unit("millimetres", 1)),
          Map.entry(5, new Unit("centimetres", 10)),
          Map.entry(6, new Unit("metres", 1000)),
          Map.entry(8, new Unit("microinches", 25.4e-6)),
          Map.entry(9, new Unit("mils", 0.0254)),
          Map.entry(10, new Unit("yards", 914.4)),
          Map.entry(13, new Unit("microns", 0.001)),
          Map.entry(14, new Unit("decimetres", 100)),
          Map.entry(21, new Unit("US survey feet", 1_200_000.0 / 3937)),
          Map.entry(22, new Unit("US survey inches", 100_000.0 / 3937)));

  private final List<String> layers;
  private final OptionalDouble unit;
  private final double gap;

  private DxfReader(List<String> layers, OptionalDouble unit, double gap) {
    this.layers = layers;
    this.unit = unit;
    this.gap = gap;
  }

  /** Returns a reader of every solid line that shows, in the file's unit, with gaps to 0.1 mm. */
  public static DxfReader of() {
    return new DxfReader(List.of(), OptionalDouble.empty(), 0.1);
  }

  /** Returns a copy that reads only these layers, even hidden, dashed or annotation ones. */
  public DxfReader withLayers(String... layers) {
    Require.atLeast("The number of layers", layers.length, 1, "");
    return new DxfReader(Stream.of(layers).map(String::strip).toList(), unit, gap);
  }

  /** Returns a copy that takes the drawing's unit to be so many mm, whatever $INSUNITS says. */
  public DxfReader withUnit(double unit) {
    return new DxfReader(layers, OptionalDouble.of(Require.positive("unit", unit, "mm")), gap);
  }

  /** Returns a copy that joins loose ends up to so far apart, from 0.002 to 5 mm. */
  public DxfReader withGap(double gap) {
    return new DxfReader(layers, unit, Require.between("gap", gap, Stitcher.SNAP, MAX_GAP, "mm"));
  }

  /**
   * Reads a file.
   *
   * @throws RefusalException if it is damaged or over a limit, or an outline is open or crossed
   */
  public CutDrawing read(Path file) {
    return read(String.valueOf(file.getFileName()), TextFile.bytes(file, MAX_MEGABYTES));
  }

  /** Reads the file of that name, as {@link #read(Path)} does. */
  public CutDrawing read(String file) {
    return read(Path.of(file));
  }

  CutDrawing read(String name, byte[] bytes) {
    var document = new DxfDocument(new DxfGroups(name, bytes));
    var notes = new DxfNotes();
    Unit own = unit.isPresent() ? new Unit("", unit.getAsDouble()) : unitOf(document, notes);
    List<Stitcher.Stroke> strokes =
        new DxfExpander(document, layers, gap, notes).strokes(own.length());
    if (unit.isEmpty() && own.length() != 1 && !strokes.isEmpty()) {
      doubtUnit(name, own, strokes, notes);
    }
    List<Contour> contours = Stitcher.stitch(strokes, gap, notes);
    if (contours.isEmpty()) {
      throw RefusalException.of(
          name, (name + " has no outline to cut. " + notes.summary()).strip());
    }
    CutDrawing drawing = CutDrawing.of(name, contours, notes);
    SheetFrame.warning(drawing.parts()).ifPresent(notes::warn);
    return drawing;
  }

  private static Unit unitOf(DxfDocument document, DxfNotes notes) {
    int code = document.unitCode();
    if (code == 0) {
      notes.warn(
          document.name()
              + " names no unit, so it is read in mm; for inches use DxfReader.of().withUnit(25.4).");
      return new Unit("", 1);
    }
    Unit unit = UNITS.get(code);
    if (unit == null) {
      throw RefusalException.of(
          "unit",
          document.name()
              + " has $INSUNITS "
              + code
              + ", which is no unit for a part; give the unit to DxfReader.of().withUnit.");
    }
    return unit;
  }

  /** Templates and libraries often leave a unit in the header that the drawing was not made in. */
  private static void doubtUnit(
      String name, Unit unit, List<Stitcher.Stroke> strokes, DxfNotes notes) {
    var bounds = new Envelope();
    strokes.forEach(stroke -> bounds.expandToInclude(stroke.edge().bounds()));
    String doubt =
        name
            + " says that it is in "
            + unit.name()
            + ", which makes it "
            + Numbers.text(bounds.maxExtent(), "mm")
            + " across; if it was drawn in mm, use DxfReader.of().withUnit(1).";
    if (bounds.maxExtent() > CutDrawing.MAX_SIZE) {
      throw RefusalException.of("unit", doubt + " The limit is 30 m.");
    }
    if (bounds.maxExtent() > LARGE || bounds.maxExtent() < 5) {
      notes.warn(doubt);
    }
  }
}
