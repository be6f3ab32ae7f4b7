package org.millwright.path.winding;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Lays a fibre over a surface, one way along it, by integrating
 *
 * <pre>du/ds = cos β / A,  dφ/ds = sin β / r,  dβ/ds = (a geodesic's rate) + slip · k_n</pre>
 *
 * <p>The classical Runge-Kutta steps are its own, since each must end exactly on a joint between
 * spans and is kept as a piece of the path. When the steering changes, the slip passes evenly from
 * its old value to the new, so that the machine's head changes speed without a jolt.
 */
final class Tracer {
  /** The most that the fibre turns in a step. */
  static final double STEP = Math.toRadians(2);

  private static final double DOME_STEP = Math.toRadians(0.75);
  private static final double LEAST_ANGLE = Math.toRadians(0.2);
  private static final int MAX_STEPS = 500_000;

  /**
   * What the steering sees.
   *
   * @param geodesic dβ/ds of a geodesic
   * @param normal the normal curvature
   * @param drift mm of position for each mm of fibre
   * @param arc the length laid so far
   */
  record Place(
      Section section, double beta, double geodesic, double normal, double drift, double arc) {
    static Place of(Surface surface, Section section, double phi, double beta, double arc) {
      double cosPhi = section.bend() == 0 ? 0 : Math.cos(phi);
      double sinPhi = section.bend() == 0 ? 0 : Math.sin(phi);
      double cos = Math.cos(beta);
      double sin = Math.sin(beta);
      double bareSpeed = section.speed() * (1 - surface.growth() * section.bulge());
      // A trial may bridge; the finished path is checked for that.
      return new Place(
          section,
          beta,
          section.geodesicRate(cosPhi, sinPhi, cos, sin),
          Math.max(1e-12, section.normalCurvature(cosPhi, sin)),
          cos / section.stretch(cosPhi) * bareSpeed * section.run(),
          arc);
    }

    /**
     * A slip, held to what keeps the fibre curving round the spin axis. Near a flat pole more would
     * bend it outwards, and the mandrel would have to turn backwards.
     */
    double windable(double slip) {
      double most = 0.7 * Math.sin(beta) * section.run();
      return slip * section.rise() < -most ? -most / section.rise() : slip;
    }

    /** The signed slip that turns the fibre at a rate dβ/ds. */
    double slipFor(double rate) {
      return (rate - geodesic) / normal;
    }
  }

  /** Chooses the signed slip. */
  interface Steering {
    double slip(Place place);
  }

  enum End {
    /** It came round to a hoop. */
    TURNED,
    /** It reached the limit. */
    ARRIVED,
    /** It came to lie along the meridian. */
    STALLED
  }

  private final Surface surface;
  private final int way;
  private final double easing;
  private final List<Step> steps = new ArrayList<>();
  private final int firstSpan;
  private final Node first;
  private int span;
  private Node node;
  private double length;
  private Steering steering = place -> 0;
  private double easedFrom;
  private double easeStart;
  private double easeLength;

  /**
   * @param way 1 towards growing u, or -1
   * @param easing the turn of the mandrel, in radians, over which slip changes
   */
  Tracer(Surface surface, int span, Node start, int way, double easing) {
    this.surface = surface;
    this.way = way;
    this.easing = easing;
    this.firstSpan = span;
    this.first = start;
    this.span = span;
    this.node = start;
  }

  List<Step> steps() {
    return steps;
  }

  Node node() {
    return node;
  }

  double length() {
    return length;
  }

  Section section() {
    return surface.at(span, node.u());
  }

  /** The angle still to turn through before the fibre is a hoop. */
  double remaining() {
    return way * (Solve.HOOP - node.beta());
  }

  /** Steers by a rule from here on, at once. */
  Tracer steer(Steering rule) {
    steering = rule;
    easeLength = 0;
    return this;
  }

  /** Steers by a rule from here on, easing in from the slip that the fibre has. */
  Tracer easeInto(Steering rule) {
    Section section = section();
    double slip = section.slip(node.phi(), node.beta(), node.dbeta());
    steering = rule;
    easedFrom = Double.isFinite(slip) ? slip : 0;
    easeStart = length;
    easeLength = easing * section.radius() / Math.max(0.2, Math.sin(node.beta()));
    return this;
  }

  /**
   * Runs until the fibre is a hoop or u reaches a limit.
   *
   * @param settle whether to stop turning gently, ready to dwell, where a hoop holds with this slip
   */
  End run(double limit, double settle) {
    ToDoubleFunction<Node> turned =
        state -> {
          Section section = surface.at(span, state.u());
          double lead = section.holdsHoop(settle) && settle > 0 ? easing * section.radius() / 2 : 0;
          return way * (state.beta() - Solve.HOOP) + Math.max(0, way * state.dbeta()) * lead;
        };
    // A fibre that starts as a hoop has to leave it first.
    boolean leaving = remaining() < 1e-12;
    while (way * (limit - node.u()) > 1e-10) {
      if (Math.sin(node.beta()) < LEAST_ANGLE) {
        return End.STALLED;
      }
      if (advance(limit, leaving ? state -> -1 : turned, Double.POSITIVE_INFINITY)) {
        settle();
        return End.TURNED;
      }
      if (leaving && remaining() < 0) {
        return End.STALLED;
      }
      leaving = leaving && remaining() < 1e-12;
    }
    return End.ARRIVED;
  }

  /** Runs until φ reaches a value, and returns whether it did. */
  boolean runRound(double phi) {
    while (Math.sin(node.beta()) > LEAST_ANGLE && node.u() < surface.end() - 1e-6) {
      if (advance(surface.end(), state -> state.phi() - phi, Double.POSITIVE_INFINITY)) {
        return true;
      }
    }
    return false;
  }

  /** Lets dβ/ds fall evenly to nothing just as the fibre becomes a hoop. */
  private void settle() {
    double rate = node.dbeta();
    if (remaining() > 1e-9 && way * rate > 0) {
      double distance = 2 * remaining() / Math.abs(rate);
      double end = length + distance;
      steer(place -> place.slipFor(rate * (end - place.arc()) / distance));
      while (end - length > 1e-9) {
        advance(way * Double.POSITIVE_INFINITY, state -> -1, end - length);
      }
    }
  }

  /**
   * Takes one step, cut short at a joint, the limit or an event; returns whether the event came.
   */
  private boolean advance(double limit, ToDoubleFunction<Node> event, double most) {
    if (steps.size() > MAX_STEPS) {
      throw new Obstacle(Obstacle.Kind.TOO_LONG, "one pass takes more than 2,700 turns");
    }
    crossJoint();
    Node derived = derive(node.u(), node.phi(), node.beta(), length);
    // Neighbours share the node at their joint where they can, as nodes are most of a plan's
    // memory.
    Node start = derived.equals(node) ? node : derived;
    if (event.applyAsDouble(start) >= 0) {
      node = start;
      return true;
    }
    double size = Math.min(most, stepSize(start));
    Node end = rungeKutta(start, size);
    for (int i = 0; i < 8 && isRough(start, end, size); i++) {
      size /= 2;
      end = rungeKutta(start, size);
    }
    boolean happened = event.applyAsDouble(end) >= 0;
    if (happened) {
      size = Solve.root(h -> event.applyAsDouble(rungeKutta(start, h)), 0, size, 1e-11);
      end = rungeKutta(start, size);
    }
    int next = span + way;
    double joint =
        next < 0 || next >= surface.spanCount() ? limit : surface.start(Math.max(span, next));
    double stop = way > 0 ? Math.min(limit, joint) : Math.max(limit, joint);
    if (way * (end.u() - stop) > 0) {
      size = Solve.root(h -> rungeKutta(start, h).u() - stop, 0, size, 1e-12);
      end = rungeKutta(start, size);
      happened = false;
    }
    if (size > 0) {
      steps.add(new Step(span, size, start, end));
    }
    length += size;
    node = end;
    return happened;
  }

  /**
   * Whether a step is too long for a sudden change, such as in an angle law or in a cubic span's
   * speed.
   */
  private static boolean isRough(Node start, Node end, double size) {
    return Math.abs(end.beta() - start.beta() - size * (start.dbeta() + end.dbeta()) / 2) > 2e-5
        || Math.abs(end.u() - start.u() - size * (start.du() + end.du()) / 2) > 3e-4 * size + 1e-9;
  }

  private void crossJoint() {
    int next = span + way;
    if (next >= 0
        && next < surface.spanCount()
        && way * (node.u() - surface.start(Math.max(span, next))) > -1e-9) {
      if (section().bend() != surface.at(next, node.u()).bend()) {
        easeInto(steering);
      }
      span = next;
    }
  }

  private double stepSize(Node start) {
    Section section = section();
    double turning =
        Math.max(
            Math.max(start.dphi(), Math.abs(start.dbeta())),
            Math.max(0.3 / section.radius(), Math.abs(section.bulge() * Math.cos(start.beta()))));
    double size = (section.rise() == 0 && section.bulge() == 0 ? STEP : DOME_STEP) / turning;
    // A cubic span means little far beyond its ends.
    size = Math.min(size, (surface.start(span + 1) - surface.start(span)) / Math.abs(start.du()));
    double easeLeft = easeStart + easeLength - length;
    return easeLength > 0 && easeLeft > 1e-9 ? Math.min(size, easeLeft) : size;
  }

  private Node rungeKutta(Node a, double h) {
    if (h == 0) {
      return a;
    }
    Node b = along(a, a, h / 2);
    Node c = along(a, b, h / 2);
    Node d = along(a, c, h);
    return derive(
        a.u() + h / 6 * (a.du() + 2 * (b.du() + c.du()) + d.du()),
        a.phi() + h / 6 * (a.dphi() + 2 * (b.dphi() + c.dphi()) + d.dphi()),
        a.beta() + h / 6 * (a.dbeta() + 2 * (b.dbeta() + c.dbeta()) + d.dbeta()),
        length + h);
  }

  private Node along(Node from, Node slope, double h) {
    return derive(
        from.u() + h * slope.du(),
        from.phi() + h * slope.dphi(),
        from.beta() + h * slope.dbeta(),
        length + h);
  }

  private Node derive(double u, double phi, double beta, double arc) {
    Section section = surface.at(span, u);
    Place place = Place.of(surface, section, phi, beta, arc);
    double slip = steering.slip(place);
    if (easeLength > 0 && arc < easeStart + easeLength) {
      slip = easedFrom + (slip - easedFrom) * (arc - easeStart) / easeLength;
    }
    return new Node(
        u,
        phi,
        beta,
        Math.cos(beta) / section.stretch(section.bend() == 0 ? 0 : Math.cos(phi)),
        Math.sin(beta) / section.radius(),
        place.geodesic() + slip * place.normal());
  }

  /** The arc length at which the fibre passed a value of u. */
  double arcAt(double u) {
    double arc = 0;
    for (Step step : steps) {
      if (way * (step.to().u() - u) >= 0) {
        return arc + step.length() * step.shareAt(Node::u, u);
      }
      arc += step.length();
    }
    return length;
  }

  /** The steps laid up to an arc length. */
  List<Step> stepsTo(double arc) {
    List<Step> kept = new ArrayList<>();
    double left = arc;
    for (int i = 0; i < steps.size() && left > 1e-9; i++) {
      Step step = steps.get(i);
      kept.add(
          left >= step.length()
              ? step
              : new Step(step.span(), left, step.from(), step.at(left / step.length())));
      left -= step.length();
    }
    return kept;
  }

  /** A new tracer that starts from this one's fibre at an arc length. */
  Tracer branch(double arc) {
    List<Step> before = stepsTo(arc);
    return before.isEmpty()
        ? new Tracer(surface, firstSpan, steps.isEmpty() ? first : Step.first(steps), way, easing)
        : new Tracer(surface, before.get(before.size() - 1).span(), Step.last(before), way, easing);
  }
}
