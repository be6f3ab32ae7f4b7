package org.millwright.path.cutting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Envelope;
import org.millwright.geometry.Vector2;

/** Chooses where a loop is entered, and leads into it from the scrap and out again. */
final class Leads {
  private static final int ENTRIES = 32;
  private static final int FEW_EDGES = 16;

  /** The shares of the wanted lead that are tried in turn. */
  private static final double[] SHARES = {1, 0.8, 0.65, 0.5, 0.35, 0.25, 0.15, 0.08};

  /** A pierce stands off every part by half the kerf, and this share of its lead. */
  private static final double STAND_OFF = 0.7;

  /** The radii of a lead-in's arc that are tried in turn, as shares of the lead. */
  private static final double[] BENDS = {1, 0.3};

  /** Pierces stand so many leads apart. */
  private static final double CRATER_PITCH = 3;

  private static final double LEAD_OUT_SHARE = 0.4;
  private static final double SHORTEST = 0.05;
  private static final double SLACK = 0.004;

  /** A place on a loop. */
  private record Entry(int edge, Vector2 point, Vector2 direction) {}

  private final EdgeIndex parts;
  private final double radius;
  private final double lead;
  private final Optional<Envelope> plate;
  private final Nodes craters;

  Leads(EdgeIndex parts, double kerf, double lead, Optional<Envelope> plate) {
    this.parts = parts;
    this.radius = kerf / 2;
    this.lead = lead;
    this.plate = plate;
    this.craters = new Nodes(CRATER_PITCH * Math.max(lead, 1));
  }

  /** Takes the longest lead that fits, at the entry that is least out of the way. */
  Pass pass(Contour loop, Vector2 from, Optional<Vector2> next) {
    List<Entry> entries = entries(loop);
    entries.sort(
        Comparator.comparingDouble(
            entry -> entry.point().distance(from) + next.map(entry.point()::distance).orElse(0.0)));
    for (int i = 0; i < SHARES.length && lead * SHARES[i] >= SHORTEST; i++) {
      double size = lead * SHARES[i];
      for (double bend : BENDS) {
        for (Entry entry : entries) {
          List<Edge> in = leadIn(entry, size, bend);
          Vector2 pierce = in.get(0).start();
          if (!crowds(loop, pierce, size)
              && canPierce(pierce, size)
              && in.stream().allMatch(this::fits)) {
            craters.add(pierce);
            return pass(loop, entry, in, size);
          }
        }
      }
    }
    return pass(loop, entries.get(0), List.of(), 0);
  }

  /** Entries spread along the loop, each well within an edge. */
  private static List<Entry> entries(Contour loop) {
    List<Entry> entries = new ArrayList<>();
    double pitch = loop.length() / ENTRIES;
    double ahead = pitch / 2;
    for (int i = 0; i < loop.size(); i++) {
      Edge edge = loop.edge(i);
      double length = edge.length();
      double inset = Math.min(0.5, 1 / length);
      for (; ahead < length; ahead += pitch) {
        double fraction = Math.max(inset, Math.min(1 - inset, ahead / length));
        entries.add(new Entry(i, edge.at(fraction), edge.direction(fraction)));
      }
      ahead -= length;
    }
    return entries;
  }

  /** A quarter circle onto the loop, after a straight run towards it if the circle is small. */
  private static List<Edge> leadIn(Entry entry, double size, double bend) {
    Vector2 behind = entry.point().minus(entry.direction().times(bend * size));
    Vector2 aside = Edge.left(entry.direction()).times(size);
    Edge arc = Edge.bowed(behind.plus(aside.times(bend)), entry.point(), Math.PI / 2);
    return bend < 1 ? List.of(Edge.line(behind.plus(aside), arc.start()), arc) : List.of(arc);
  }

  /** Most tries in a small hole fail on its own wall, which takes no search of the drawing. */
  private static boolean crowds(Contour loop, Vector2 pierce, double size) {
    return loop.size() <= FEW_EDGES
        && loop.edges().stream()
            .anyMatch(edge -> edge.distance(pierce) < STAND_OFF * size - 2 * SLACK);
  }

  /** Whether a pierce finds whole plate, clear of the parts and of earlier craters and leads. */
  private boolean canPierce(Vector2 point, double size) {
    return parts.isClear(point, radius + STAND_OFF * size)
        && craters
            .near(point)
            .intStream()
            .allMatch(crater -> craters.point(crater).distance(point) >= CRATER_PITCH * size);
  }

  private boolean fits(Edge edge) {
    Envelope swept = edge.bounds();
    swept.expandBy(radius - SLACK);
    return plate.map(bounds -> bounds.covers(swept)).orElse(true)
        && parts.clash(edge, radius - SLACK).isEmpty();
  }

  private Pass pass(Contour loop, Entry entry, List<Edge> in, double size) {
    Edge entered = loop.edge(entry.edge());
    List<Edge> moves = new ArrayList<>(in);
    moves.add(entered.part(entry.point(), entered.end()));
    for (int i = 1; i < loop.size(); i++) {
      moves.add(loop.edge(entry.edge() + i));
    }
    moves.add(entered.part(entered.start(), entry.point()));
    if (size > 0) {
      Vector2 away = entry.direction().plus(Edge.left(entry.direction()));
      Vector2 end = entry.point().plus(away.times(size * LEAD_OUT_SHARE));
      Edge out = Edge.bowed(entry.point(), end, Math.PI / 2);
      if (fits(out)) {
        moves.add(out);
      }
    }
    double clearance = parts.distance(moves.get(0).start(), radius + 2 * size);
    double leadIn = in.stream().mapToDouble(Edge::length).sum();
    return new Pass(loop.area() > 0, List.copyOf(moves), leadIn, clearance);
  }
}
