package org.millwright.path.cutting;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.millwright.core.RefusalException;
import org.millwright.core.internal.Numbers;
import org.millwright.geometry.Vector2;

/** Joins loose edges into contours, dropping duplicates and closing small gaps. */
final class Stitcher {
  /** Ends this near, in mm, are one point, and nobody need be told. */
  static final double SNAP = 0.002;

  /** An edge, with the number and the layer of the entity that drew it. */
  record Stroke(Edge edge, int entity, String layer) {
    Stroke with(Edge other) {
      return new Stroke(other, entity, layer);
    }
  }

  private record Gap(int from, int to, double width) {}

  private final double gap;
  private final DxfNotes notes;
  private List<Stroke> strokes;

  /** The two ends of stroke i are numbered 2i and 2i + 1; these are the ends at each point. */
  private final Map<Vector2, List<Integer>> ends = new LinkedHashMap<>();

  private Stitcher(List<Stroke> strokes, double gap, DxfNotes notes) {
    this.strokes = strokes;
    this.gap = gap;
    this.notes = notes;
  }

  static List<Contour> stitch(List<Stroke> strokes, double gap, DxfNotes notes) {
    var stitcher = new Stitcher(strokes, gap, notes);
    stitcher.snap();
    if (stitcher.splitOverlaps()) {
      stitcher.snap();
    }
    if (!stitcher.freeEnds().isEmpty()) {
      stitcher.dropStubs();
      stitcher.closeGaps();
      stitcher.requireClosed();
    }
    stitcher.requireNoBranch();
    return stitcher.walk();
  }

  /** Makes near ends equal, and keeps one of each set of equal edges. */
  private void snap() {
    var nodes = new Nodes(SNAP);
    Map<Long, List<Edge>> seen = new HashMap<>();
    List<Stroke> kept = new ArrayList<>();
    for (Stroke stroke : strokes) {
      int from = nodes.of(stroke.edge().start());
      int to = nodes.of(stroke.edge().end());
      if (from == to) {
        continue;
      }
      Edge edge = stroke.edge().withEnds(nodes.point(from), nodes.point(to));
      List<Edge> alike = seen.computeIfAbsent(Nodes.pair(from, to), key -> new ArrayList<>(1));
      if (alike.stream().anyMatch(other -> other.distance(edge.at(0.5)) < 2 * SNAP)) {
        notes.ignore("edge", stroke.layer(), "a duplicate");
      } else {
        // A third edge between two points is refused later, so there is no need to remember it.
        if (alike.size() < 2) {
          alike.add(edge);
        }
        kept.add(stroke.with(edge));
      }
    }
    strokes = kept;
  }

  /**
   * Cuts edges that run along each other at each other's ends, so that they become duplicates.
   * Returns whether anything changed.
   */
  private boolean splitOverlaps() {
    Map<Integer, List<Vector2>> cuts = new HashMap<>();
    Set<Integer> shadows = new HashSet<>();
    List<Edge> edges = strokes.stream().map(Stroke::edge).toList();
    new EdgeIndex(edges)
        .forEachPair(
            gap,
            (i, j) -> {
              Edge a = edges.get(i);
              Edge b = edges.get(j);
              boolean oneEntity = strokes.get(i).entity() == strokes.get(j).entity();
              if (oneEntity && Math.min(a.length(), b.length()) < 1) {
                return;
              }
              if (runsAlong(a, b) || runsAlong(b, a)) {
                cuts.computeIfAbsent(i, key -> new ArrayList<>()).addAll(endsWithin(a, b));
                cuts.computeIfAbsent(j, key -> new ArrayList<>()).addAll(endsWithin(b, a));
              } else if (!oneEntity && (isShadow(a, b) || isShadow(a, b.reversed()))) {
                shadows.add(j);
              }
            });
    if (shadows.isEmpty() && cuts.values().stream().allMatch(List::isEmpty)) {
      return false;
    }
    List<Stroke> pieces = new ArrayList<>();
    for (int i = 0; i < strokes.size(); i++) {
      Stroke stroke = strokes.get(i);
      Edge edge = stroke.edge();
      if (shadows.contains(i)) {
        notes.ignore("edge", stroke.layer(), "nearly a duplicate");
        continue;
      }
      List<Vector2> stops = new ArrayList<>(cuts.getOrDefault(i, List.of()));
      stops.sort(Comparator.comparingDouble(edge::fraction));
      stops.add(edge.end());
      Vector2 from = edge.start();
      for (Vector2 stop : stops) {
        if (!stop.equals(from)) {
          pieces.add(stroke.with(edge.withEnds(from, stop)));
          from = stop;
        }
      }
      CutDrawing.requireFewEdges(pieces.size());
    }
    strokes = pieces;
    return true;
  }

  private static boolean runsAlong(Edge a, Edge b) {
    return a.distanceFromCarrier(b.start()) < SNAP
        && a.distanceFromCarrier(b.end()) < SNAP
        && a.distanceFromCarrier(b.at(0.5)) < SNAP;
  }

  private static List<Vector2> endsWithin(Edge a, Edge b) {
    return Stream.of(b.start(), b.end())
        .filter(end -> a.distance(end) < SNAP)
        .filter(end -> Math.min(end.distance(a.start()), end.distance(a.end())) > SNAP)
        .toList();
  }

  private boolean isShadow(Edge a, Edge b) {
    return a.start().distance(b.start()) <= gap
        && a.end().distance(b.end()) <= gap
        && a.length() > 5 * gap
        && a.at(0.5).distance(b.at(0.5)) <= gap;
  }

  private void findEnds() {
    ends.clear();
    for (int end = 0; end < 2 * strokes.size(); end++) {
      ends.computeIfAbsent(point(end), key -> new ArrayList<>(2)).add(end);
    }
  }

  private Vector2 point(int end) {
    Edge edge = strokes.get(end / 2).edge();
    // Adding zero turns -0.0 into 0.0, which as a key it does not equal.
    return (end % 2 == 0 ? edge.start() : edge.end()).plus(Vector2.ZERO);
  }

  private List<Integer> meeting(int end) {
    return Objects.requireNonNull(ends.get(point(end)));
  }

  /** Drops specks, and the tails that overshoot a corner, if they are shorter than a gap. */
  private void dropStubs() {
    List<Stroke> kept = new ArrayList<>();
    for (int i = 0; i < strokes.size(); i++) {
      int first = meeting(2 * i).size();
      int second = meeting(2 * i + 1).size();
      boolean loose = Math.min(first, second) == 1 && Math.max(first, second) != 2;
      if (loose && strokes.get(i).edge().length() <= gap) {
        notes.ignore("edge", strokes.get(i).layer(), "a stub shorter than the gap allowed");
      } else {
        kept.add(strokes.get(i));
      }
    }
    strokes = kept;
  }

  private List<Integer> freeEnds() {
    findEnds();
    return ends.values().stream().filter(at -> at.size() == 1).map(at -> at.get(0)).toList();
  }

  private void closeGaps() {
    List<Integer> free = freeEnds();
    var nodes = new Nodes(gap);
    List<Gap> gaps = new ArrayList<>();
    for (int end : free) {
      nodes
          .near(point(end))
          .intStream()
          .sorted()
          .mapToObj(free::get)
          .filter(other -> other / 2 != end / 2)
          .map(other -> new Gap(other, end, point(other).distance(point(end))))
          .sorted(Comparator.comparingDouble(Gap::width))
          .limit(4)
          .forEach(gaps::add);
      nodes.add(point(end));
    }
    gaps.sort(Comparator.comparingDouble(Gap::width));
    Set<Integer> joined = new HashSet<>();
    List<Vector2> places = new ArrayList<>();
    double widest = 0;
    for (Gap open : gaps) {
      if (!joined.contains(open.from()) && !joined.contains(open.to())) {
        joined.addAll(List.of(open.from(), open.to()));
        Vector2 corner = corner(open);
        moveEnd(open.from(), corner);
        moveEnd(open.to(), corner);
        places.add(corner);
        widest = open.width();
      }
    }
    if (!places.isEmpty()) {
      Collections.reverse(places);
      notes.warn(
          "Closed "
              + Places.count(places.size(), "gap")
              + " of up to "
              + Numbers.significant(widest, 2)
              + " mm, at "
              + Places.of(places)
              + ".");
    }
  }

  /** Where two edges would meet if drawn on, which bends neither; or else halfway. */
  private Vector2 corner(Gap open) {
    Edge a = strokes.get(open.from() / 2).edge();
    Edge b = strokes.get(open.to() / 2).edge();
    Vector2 halfway = Edge.between(point(open.from()), point(open.to()));
    double reach = Math.min(3 * open.width(), Math.min(a.length(), b.length()) / 4);
    return EdgePair.carrierCrossings(a, b).stream()
        .filter(crossing -> crossing.distance(halfway) < reach)
        .min(Comparator.comparingDouble(halfway::distance))
        .orElse(halfway);
  }

  private void moveEnd(int end, Vector2 to) {
    Stroke stroke = strokes.get(end / 2);
    Edge edge = stroke.edge();
    Edge moved = end % 2 == 0 ? edge.withEnds(to, edge.end()) : edge.withEnds(edge.start(), to);
    strokes.set(end / 2, stroke.with(moved));
  }

  private void requireClosed() {
    List<Integer> free = freeEnds();
    if (!free.isEmpty()) {
      Vector2 first = point(free.get(0));
      double nearest =
          free.stream()
              .filter(end -> end / 2 != free.get(0) / 2)
              .mapToDouble(end -> point(end).distance(first))
              .min()
              .orElse(Double.POSITIVE_INFINITY);
      throw RefusalException.of(
          "drawing",
          "An outline is open: there are loose ends, in mm, at "
              + Places.of(free.stream().map(this::point).toList())
              + ", on "
              + layers(free)
              + ". "
              + (nearest > gap && nearest < DxfReader.MAX_GAP
                  ? "The first gap is "
                      + Numbers.text(Numbers.roundUp(nearest, 3), "mm")
                      + " wide; only gaps up to "
                      + Numbers.text(gap, "mm")
                      + " are closed, unless DxfReader.of().withGap allows more."
                  : "Close it, or choose the layers to cut with DxfReader.of().withLayers.")
              + (" " + notes.summary()).stripTrailing());
    }
  }

  private void requireNoBranch() {
    for (List<Integer> at : ends.values()) {
      if (at.size() > 2) {
        throw RefusalException.of(
            "drawing",
            "Outlines cross, touch or branch at "
                + Places.of(point(at.get(0)))
                + " mm, where "
                + at.size()
                + " edges meet, on "
                + layers(at)
                + ". Give each part an outline of its own, at least a kerf from the next.");
      }
    }
  }

  private String layers(List<Integer> some) {
    var names = some.stream().map(end -> strokes.get(end / 2).layer()).distinct().limit(6).toList();
    return (names.size() == 1 ? "layer \"" : "layers \"") + String.join("\", \"", names) + "\"";
  }

  private List<Contour> walk() {
    List<Contour> contours = new ArrayList<>();
    boolean[] used = new boolean[strokes.size()];
    for (int first = 0; first < used.length; first++) {
      List<Edge> chain = new ArrayList<>();
      int end = 2 * first;
      while (!used[end / 2]) {
        used[end / 2] = true;
        Edge edge = strokes.get(end / 2).edge();
        if (!edge.start().equals(edge.end())) {
          // Fresh points lie in memory in the contour's order, which a large drawing's planning
          // needs.
          chain.add((end % 2 == 0 ? edge : edge.reversed()).moved(Vector2.ZERO::plus));
        }
        List<Integer> joint = meeting(end ^ 1);
        end = joint.get(0) == (end ^ 1) ? joint.get(1) : joint.get(0);
      }
      if (!chain.isEmpty()) {
        contours.add(Contour.of(chain));
      }
    }
    return contours;
  }
}
