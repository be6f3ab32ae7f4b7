package org.millwright.path.cutting;

import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.millwright.core.Progress;
import org.millwright.core.RefusalException;
import org.millwright.geometry.Vector2;

/** Walks a drawing's entities and blocks, and gathers the edges of those that are to be cut. */
final class DxfExpander {
  static final int MAX_ENTITIES = 1_000_000;
  static final int MAX_BLOCK_DEPTH = 32;

  /** An entity counts once more for each so many values, since each copy reads them all. */
  private static final int VALUES_PER_ENTITY = 40;

  private static final String DASHED = "a dashed line";
  private static final String ANNOTATED = "on a layer named for annotation";

  private static final Pattern ANNOTATION =
      Pattern.compile(
          "(DEFPOINTS|DIM|DIMENSION|NOTE|ANNO|ANNOTATION|CENTER|CENTRE|CONSTRUCTION|HATCH|TITLE"
              + "|BORDER|BEND)(LINE|BLOCK)?S?");

  /** What an entity inherits from the inserts above it. */
  private record Context(AffineTransform place, String layer, String lineType, boolean chosen) {}

  private record Extent(double entities, int depth) {}

  private final DxfDocument document;
  private final Set<String> wanted;
  private final DxfNotes notes;
  private final List<Stitcher.Stroke> strokes = new ArrayList<>();
  private final Set<String> layersSeen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<Integer, Extent> extents = new HashMap<>();
  private final Map<String, Boolean> annotation = new HashMap<>();
  private final IgnoredLoops ignoredLoops;
  private int drawn;

  /** With no layer named, everything that shows as a solid line is taken. */
  DxfExpander(DxfDocument document, List<String> layers, double gap, DxfNotes notes) {
    this.ignoredLoops = new IgnoredLoops(gap);
    this.document = document;
    this.wanted = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    this.wanted.addAll(layers);
    this.notes = notes;
  }

  static void requireFew(String name, double entities) {
    if (entities > MAX_ENTITIES) {
      throw RefusalException.of(
          name,
          name + " is over the limit of " + MAX_ENTITIES + " entities, with its blocks expanded.");
    }
  }

  List<Stitcher.Stroke> strokes(double mmPerUnit) {
    measure(document.entities(), new ArrayList<>());
    var top = new Context(AffineTransform.getScaleInstance(mmPerUnit, mmPerUnit), "0", "", false);
    document.entities().forEach(entity -> visit(entity, top));
    for (String layer : wanted) {
      if (!layersSeen.contains(layer)) {
        throw RefusalException.of(
            "layers",
            document.name()
                + " has nothing on a layer \""
                + layer
                + "\"; it uses "
                + layersSeen.stream().limit(50).toList()
                + ".");
      }
    }
    ignoredLoops.warning().ifPresent(notes::warn);
    List<String> used = strokes.stream().map(Stitcher.Stroke::layer).distinct().limit(20).toList();
    if (wanted.isEmpty() && used.size() > 1) {
      notes.warn(
          "Outlines are taken from the layers "
              + used
              + "; if one holds a frame or markings, choose the others with DxfReader.of().withLayers.");
    }
    return strokes;
  }

  /** Counts what some entities expand to, without expanding them. */
  private Extent measure(List<DxfRecord> entities, List<DxfRecord> within) {
    double count = 0;
    int depth = 0;
    for (DxfRecord entity : entities) {
      int values = entity.to() - entity.from();
      count += 1 + entity.followers().size() + Math.floorDiv(values, VALUES_PER_ENTITY);
      if (entity.type().equals("INSERT") && !isOnPaper(entity)) {
        Extent block = measureBlock(entity, within);
        count += (block.entities() + 1) * repeats(entity, 70) * repeats(entity, 71) - 1;
        depth = Math.max(depth, block.depth() + 1);
      }
      requireFew(document.name(), count);
    }
    return new Extent(count, depth);
  }

  private Extent measureBlock(DxfRecord insert, List<DxfRecord> within) {
    DxfRecord block = document.block(insert);
    if (within.stream().anyMatch(outer -> outer.from() == block.from())) {
      throw insert.refuse("puts the block \"" + block.text(2, "") + "\" inside itself.");
    }
    Extent extent = extents.get(block.from());
    if (extent == null && within.size() < MAX_BLOCK_DEPTH) {
      within.add(block);
      extent = measure(block.followers(), within);
      within.remove(within.size() - 1);
      extents.put(block.from(), extent);
    }
    if (extent == null || within.size() + extent.depth() >= MAX_BLOCK_DEPTH) {
      throw insert.refuse("nests blocks over the limit of " + MAX_BLOCK_DEPTH + " deep.");
    }
    return extent;
  }

  private static int repeats(DxfRecord insert, int code) {
    return Math.max(1, insert.whole(code, 1));
  }

  private static boolean isOnPaper(DxfRecord entity) {
    return entity.whole(67, 0) == 1;
  }

  private void visit(DxfRecord entity, Context context) {
    Progress.checkInterrupt();
    String own = entity.text(8, "0");
    String layer = own.equals("0") || own.isEmpty() ? context.layer() : own;
    layersSeen.add(layer);
    String lineType = entity.text(6, "BYLAYER");
    lineType =
        switch (DxfDocument.key(lineType)) {
          case "BYLAYER", "" -> document.lineType(layer);
          case "BYBLOCK" -> context.lineType();
          default -> lineType;
        };
    var here = new Context(context.place(), layer, lineType, wanted.contains(layer));
    String reason = reasonToIgnore(entity, here);
    if (!reason.isEmpty()) {
      notes.ignore(entity.type(), layer, reason);
      if (reason.equals(DASHED) || reason.equals(ANNOTATED)) {
        watch(entity, here);
      }
    } else if (entity.type().equals("INSERT")) {
      insert(entity, here);
    } else {
      draw(entity, here);
    }
  }

  private void watch(DxfRecord entity, Context here) {
    if (ignoredLoops.isFull()) {
      return;
    }
    try {
      DxfShapes.draw(
          entity, here.place(), new DxfNotes(), edge -> ignoredLoops.add(edge, here.layer()));
    } catch (RefusalException e) {
      // A tilted or damaged annotation is listed as ignored, and does not spoil the drawing.
    }
  }

  private String reasonToIgnore(DxfRecord entity, Context here) {
    boolean insert = entity.type().equals("INSERT");
    if (isOnPaper(entity)) {
      return "in paper space";
    }
    if (entity.whole(60, 0) == 1) {
      return "invisible";
    }
    if (insert && document.block(entity).hasFlag(4)) {
      return "a reference to another file";
    }
    if (!insert && !DxfShapes.canDraw(entity)) {
      return DxfShapes.isBody(entity) ? "a region, mesh or solid: explode it" : "not an outline";
    }
    if (!wanted.isEmpty() && !insert && !here.chosen()) {
      return "on a layer not chosen";
    }
    // Turning an insert's layer off hides only those of its entities that inherit the layer.
    boolean hidden = document.isFrozen(here.layer()) || (!insert && document.isOff(here.layer()));
    if (hidden && !here.chosen()) {
      return "on a hidden layer";
    }

    if (!insert
        && !here.chosen()
        && annotation.computeIfAbsent(here.layer(), DxfExpander::isAnnotation)) {
      return ANNOTATED;
    }
    // Choosing a dashed layer asks for its lines, but not for a centre line on a solid layer.
    boolean asked = here.chosen() && document.isDashed(document.lineType(here.layer()));
    return !insert && !asked && document.isDashed(here.lineType()) ? DASHED : "";
  }

  /** Every word must be such a word, so that a layer of "centre holes" is still cut. */
  private static boolean isAnnotation(String layer) {
    List<String> words =
        Stream.of(DxfDocument.key(layer).split("[^\\p{L}]+", -1))
            .filter(word -> !word.isEmpty() && !word.matches("LINES?|BLOCK"))
            .toList();
    return !words.isEmpty() && words.stream().allMatch(ANNOTATION.asMatchPredicate());
  }

  private void insert(DxfRecord insert, Context here) {
    DxfRecord block = document.block(insert);
    Vector2 base = block.pointOrOrigin(10);
    Vector2 at = insert.pointOrOrigin(10);
    AffineTransform array = DxfShapes.inOwnPlane(insert, here.place());
    array.translate(at.x(), at.y());
    array.rotate(Math.toRadians(insert.number(50, 0)));
    Vector2 pitch = Vector2.of(insert.number(44, 0), insert.number(45, 0));
    Vector2 scale = Vector2.of(insert.number(41, 1), insert.number(42, 1));
    if (scale.x() == 0 || scale.y() == 0) {
      throw insert.refuse("has a scale of 0.");
    }
    int columns = repeats(insert, 70);
    int copies = columns * repeats(insert, 71);
    for (int copy = 0; copy < copies; copy++) {
      var place = new AffineTransform(array);
      place.translate(pitch.x() * (copy % columns), pitch.y() * Math.floorDiv(copy, columns));
      place.scale(scale.x(), scale.y());
      place.translate(-base.x(), -base.y());
      var inner = new Context(place, here.layer(), here.lineType(), here.chosen());
      block.followers().forEach(entity -> visit(entity, inner));
    }
  }

  private void draw(DxfRecord entity, Context here) {
    int number = drawn++;
    int before = strokes.size();
    DxfShapes.draw(
        entity,
        here.place(),
        notes,
        edge -> {
          CutDrawing.requireFewEdges(strokes.size() + 1);
          strokes.add(new Stitcher.Stroke(edge, number, here.layer()));
        });
    int empty = before;
    while (empty < strokes.size() && strokes.get(empty).edge().length() == 0) {
      empty++;
    }
    if (empty == strokes.size()) {
      strokes.subList(before, strokes.size()).clear();
      notes.ignore(entity.type(), here.layer(), "of no length");
    }
  }
}
