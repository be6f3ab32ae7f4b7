package org.millwright.path.cutting;

import java.awt.geom.AffineTransform;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.millwright.core.internal.Numbers;
import org.millwright.geometry.Vector2;

/** Turns one DXF entity into edges in the drawing's own plane, in mm. */
final class DxfShapes {
  private static final Set<String> DRAWN =
      Set.of("LINE", "ARC", "CIRCLE", "ELLIPSE", "LWPOLYLINE", "POLYLINE", "SPLINE");
  private static final Set<String> BODIES =
      Set.of("REGION", "3DSOLID", "BODY", "MESH", "3DFACE", "POLYLINE");
  private static final int CLOSED = 1;
  private static final int POLYLINE_3D = 8;
  private static final int POLYLINE_MESH = 16 | 64;
  private static final int VERTEX_OF_SPLINE_FRAME = 16;
  private static final int EXTRUSION = 210;
  private static final double TURN = 2 * Math.PI;

  private final DxfRecord entity;
  private final AffineTransform place;
  private final DxfNotes notes;
  private final Consumer<Edge> sink;

  private DxfShapes(DxfRecord entity, AffineTransform place, DxfNotes notes, Consumer<Edge> sink) {
    this.entity = entity;
    this.place = place;
    this.notes = notes;
    this.sink = sink;
  }

  static boolean canDraw(DxfRecord entity) {
    return DRAWN.contains(entity.type())
        && !(entity.type().equals("POLYLINE") && entity.hasFlag(POLYLINE_MESH));
  }

  static boolean isBody(DxfRecord entity) {
    return BODIES.contains(entity.type());
  }

  static void draw(DxfRecord entity, AffineTransform place, DxfNotes notes, Consumer<Edge> sink) {
    boolean ownPlane =
        switch (entity.type()) {
          case "ARC", "CIRCLE", "LWPOLYLINE" -> true;
          case "POLYLINE" -> !entity.hasFlag(POLYLINE_3D);
          default -> false;
        };
    var shapes = new DxfShapes(entity, ownPlane ? inOwnPlane(entity, place) : place, notes, sink);
    switch (entity.type()) {
      case "LINE" -> shapes.line();
      case "ARC", "CIRCLE" -> shapes.arc();
      case "ELLIPSE" -> shapes.ellipse();
      case "LWPOLYLINE" -> shapes.lightPolyline();
      case "POLYLINE" -> shapes.polyline();
      default -> shapes.spline();
    }
  }

  /** Mirroring in CAD may turn an entity's normal down, and its own X axis then points along -X. */
  static AffineTransform inOwnPlane(DxfRecord entity, AffineTransform place) {
    var own = new AffineTransform(place);
    own.scale(facing(entity), 1);
    return own;
  }

  private static double facing(DxfRecord entity) {
    double z = entity.number(EXTRUSION + 20, 1);
    if (entity.pointOrOrigin(EXTRUSION).length() > 1e-6 * Math.abs(z)) {
      throw entity.refuse("is tilted out of the XY plane; export a flat view of the part.");
    }
    return z < 0 ? -1 : 1;
  }

  private Vector2 direction(Vector2 v) {
    return Vector2.of(
        place.getScaleX() * v.x() + place.getShearX() * v.y(),
        place.getShearY() * v.x() + place.getScaleY() * v.y());
  }

  private Vector2 placed(Vector2 point) {
    Vector2 placed =
        direction(point).plus(Vector2.of(place.getTranslateX(), place.getTranslateY()));
    if (!(placed.length() <= CutDrawing.MAX_COORDINATE)) {
      throw entity.refuse("reaches beyond the limit of 10 km from the origin.");
    }
    return placed;
  }

  private static boolean isRound(Vector2 u, Vector2 v) {
    Vector2 quarterTurn = Edge.left(u).times(Math.signum(u.cross(v)));
    return quarterTurn.distance(v) <= 1e-9 * u.length();
  }

  private void noteHeights(double... z) {
    var range = new DoubleSummaryStatistics();
    for (double height : z) {
      range.accept(height);
    }
    double scale = Math.sqrt(Math.abs(place.getDeterminant()));
    if ((range.getMax() - range.getMin()) * scale > 0.01) {
      notes.warn("Some lines or curves slope in Z; they are cut as seen from above.");
    }
  }

  private void line() {
    noteHeights(entity.number(30, 0), entity.number(31, 0));
    sink.accept(Edge.line(placed(entity.point(10)), placed(entity.point(11))));
  }

  private void arc() {
    double radius = entity.number(40);
    if (radius < 0) {
      throw entity.refuse("has a negative radius.");
    }
    boolean whole = entity.type().equals("CIRCLE");
    double from = whole ? 0 : Math.toRadians(entity.number(50));
    double to = whole ? TURN : Math.toRadians(entity.number(51));
    conic(entity.point(10), Vector2.of(radius, 0), Vector2.of(0, radius), from, sweep(from, to));
  }

  private void ellipse() {
    Vector2 major = entity.point(11);
    Vector2 minor = Edge.left(major).times(facing(entity) * entity.number(40));
    double from = entity.number(41, 0);
    conic(entity.point(10), major, minor, from, sweep(from, entity.number(42, TURN)));
  }

  /** Equal angles draw nothing, and angles a turn apart, however rounded, draw the whole. */
  private static double sweep(double from, double to) {
    double turns = (to - from) / TURN;
    if (Math.rint(turns) != 0 && Math.abs(turns - Math.rint(turns)) < 1e-5) {
      return TURN;
    }
    return Math.abs(turns) < 1e-12 ? 0 : TURN * (turns - Math.floor(turns));
  }

  /** Draws centre + u cos t + v sin t. */
  private void conic(Vector2 centre, Vector2 u, Vector2 v, double from, double sweep) {
    DoubleFunction<Vector2> curve =
        t -> placed(centre.plus(u.times(Math.cos(t))).plus(v.times(Math.sin(t))));
    boolean round = isRound(direction(u), direction(v));
    double sense = Math.signum(direction(u).cross(direction(v)));
    int pieces = (int) Math.ceil(Math.abs(sweep) / (round ? Math.PI : Math.PI / 4) - 1e-9);
    for (int i = 0; i < pieces; i++) {
      double start = from + sweep * i / pieces;
      double end = from + sweep * (i + 1) / pieces;
      if (round) {
        Edge.split(curve.apply(start), curve.apply(end), sense * sweep / pieces, sink);
      } else {
        Biarcs.fit(curve, start, end, sink);
      }
    }
  }

  private void lightPolyline() {
    List<Vector2> points = entity.points(10);
    if (entity.whole(90, points.size()) != points.size()) {
      throw entity.refuse("has " + points.size() + " of its " + entity.whole(90, 0) + " vertices.");
    }
    double[] bulges = new double[points.size()];
    int vertex = -1;
    for (int group = entity.from(); group < entity.to(); group++) {
      if (entity.groups().code(group) == 10) {
        vertex++;
      } else if (entity.groups().code(group) == 42 && vertex >= 0) {
        bulges[vertex] = entity.groups().number(group);
      }
    }
    chain(points, bulges);
  }

  private void polyline() {
    List<DxfRecord> vertices =
        entity.followers().stream().filter(v -> !v.hasFlag(VERTEX_OF_SPLINE_FRAME)).toList();
    if (entity.hasFlag(POLYLINE_3D)) {
      noteHeights(vertices.stream().mapToDouble(vertex -> vertex.number(30, 0)).toArray());
    }
    chain(
        vertices.stream().map(vertex -> vertex.point(10)).toList(),
        vertices.stream().mapToDouble(vertex -> vertex.number(42, 0)).toArray());
  }

  /** A bulge is the tangent of a quarter of the sweep to the next point. */
  private void chain(List<Vector2> points, double[] bulges) {
    boolean keepsCircles = isRound(direction(Vector2.of(1, 0)), direction(Vector2.of(0, 1)));
    for (int i = 0; i < points.size() - (entity.hasFlag(CLOSED) ? 0 : 1); i++) {
      Vector2 start = points.get(i);
      Vector2 end = points.get((i + 1) % points.size());
      double sweep = 4 * Math.atan(bulges[i]);
      if (Math.abs(bulges[i]) > 1e6) {
        throw entity.refuse("has a bulge of " + Numbers.text(bulges[i]) + ".");
      }
      if (keepsCircles || Math.abs(sweep) < 1e-8) {
        Edge.split(placed(start), placed(end), sweep * Math.signum(place.getDeterminant()), sink);
      } else {
        Vector2 across = Edge.left(end.minus(start)).times(0.5 / Math.tan(sweep / 2));
        Vector2 centre = Edge.between(start, end).plus(across);
        conic(centre, start.minus(centre), Edge.left(start.minus(centre)), 0, sweep);
      }
    }
  }

  private void spline() {
    noteHeights(entity.numbers(entity.has(10) ? 30 : 31));
    List<DoubleFunction<Vector2>> spans;
    if (entity.has(10)) {
      spans = Splines.ofControlPoints(entity);
    } else {
      spans = Splines.ofFitPoints(entity);
      notes.warn(
          "A spline has only fit points, and CAD programs differ on the curve between them; it is"
              + " cut as the cubic spline by chord length.");
    }
    spans.forEach(span -> Biarcs.fit(t -> placed(span.apply(t)), 0, 1, sink));
  }
}
