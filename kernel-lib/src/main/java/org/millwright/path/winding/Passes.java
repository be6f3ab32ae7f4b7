package org.millwright.path.winding;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.millwright.core.internal.Numbers;

/**
 * Plans passes between two stations. From an anchor the fibre is traced both ways, holding the
 * wanted angle as far as friction lets it. Each turnaround is then shot to become a hoop just at
 * its station: on a dome by choosing one slip from the shoulder on, elsewhere by choosing where to
 * start turning with all the slip there is.
 */
final class Passes {
  private static final double DOME_RISE = Math.sin(Math.toRadians(20));
  private static final double OVERRUN = 5;
  private static final double ACCURACY = 1e-5;

  /** How quickly a fibre that has left the wanted angle returns to it, for each radian of hoop. */
  private static final double RETURN = 1.5;

  private final Surface surface;
  private final Recipe recipe;
  private final AngleLaw law;
  private final double slip;
  private final double from;
  private final double to;

  Passes(Surface surface, Recipe recipe, AngleLaw law, double from, double to) {
    this.surface = surface;
    this.recipe = recipe;
    this.law = law;
    this.slip = recipe.slip();
    this.from = from;
    this.to = to;
  }

  /**
   * Where the dome that a station lies on meets the widest part, or the station itself if it lies
   * on none. {@code way} points from the other station to this one.
   */
  static double shoulder(Surface surface, double station, double other, int way) {
    if (-way * surface.at(station).rise() < DOME_RISE) {
      return station;
    }
    DoubleUnaryOperator narrowing = u -> -way * surface.at(u).rise() - 1e-12;
    double step = (other - station) / 200;
    for (int i = 1; i <= 200; i++) {
      if (narrowing.applyAsDouble(station + i * step) <= 0) {
        double u = Solve.root(narrowing, station + (i - 1) * step, station + i * step, 1e-10);
        double joint = surface.start(surface.spanAt(u + 1e-6));
        return Math.abs(joint - u) < 1e-6 ? joint : u;
      }
    }
    return station;
  }

  /** The parameter at a share of the way between the shoulders. */
  double anchor(double share) {
    double first = shoulder(surface, from, to, -1);
    return first + share * (shoulder(surface, to, from, 1) - first);
  }

  Pass through(double u) {
    return through(u, 0, law.at(surface.at(u).position()));
  }

  Pass through(double u, double phi, double beta) {
    Node anchor = new Node(u, phi, beta, 0, 0, 0);
    Pass.Half first = half(anchor.mirrored(), -1, from, to);
    Pass.Half second = half(anchor, 1, to, from);
    var steps = new JoinedSteps();
    steps.append(Step.mirrored(first.steps()));
    steps.append(second.steps());
    var pass = new Pass(steps, beta, first, second);
    requireHolds(surface, steps, recipe.friction);
    requireDemand(pass.demand());
    return pass;
  }

  /** Refuses a strict request whose angle needs more slip than there is. */
  void requireDemand(double demand) {
    if (demand > slip && !recipe.yields) {
      throw slips(demand, slip, recipe.friction);
    }
  }

  private static Obstacle slips(double demand, double usable, double friction) {
    return new Obstacle(
        Obstacle.Kind.SLIPS,
        "the fibre would slip: it needs "
            + Numbers.significant(demand, 3)
            + ", and may use "
            + Numbers.text(usable)
            + " of a friction of "
            + Numbers.text(friction));
  }

  static void requireHolds(Surface surface, List<Step> steps, double friction) {
    double worst = 0;
    for (Step step : steps) {
      for (Node node : List.of(step.from(), step.at(0.5), step.to())) {
        Section section = surface.at(step.span(), node.u());
        double needed = Math.abs(section.slip(node.phi(), node.beta(), node.dbeta()));
        if (!Double.isFinite(needed) || !(section.speed() > 0)) {
          throw bridges(section);
        }
        worst = Math.max(worst, needed);
      }
    }
    if (worst > friction) {
      throw slips(worst, friction, friction);
    }
  }

  static Obstacle bridges(Section section) {
    return new Obstacle(
        Obstacle.Kind.BRIDGES,
        "the fibre would bridge "
            + (section.bend() > 0
                ? "the inside of the bend"
                : "the hollow at position " + Numbers.significant(section.position(), 4) + " mm")
            + " instead of lying on it");
  }

  /**
   * Steers along the wanted angle. On a bend it takes no step back, so that each turn is like the
   * last.
   */
  Tracer.Steering hold(int way) {
    if (recipe.kind == Recipe.Kind.GEODESIC) {
      return place -> 0;
    }
    return place -> {
      Section section = place.section();
      double rate = way * law.slopeAt(section.position()) * place.drift();
      if (section.bend() == 0) {
        rate += RETURN * (wanted(section, way) - place.beta()) / section.radius();
      }
      return Math.max(-slip, Math.min(slip, place.slipFor(rate)));
    };
  }

  private double wanted(Section section, int way) {
    double angle = law.at(section.position());
    return way > 0 ? angle : Math.PI - angle;
  }

  private double demand(List<Step> steps, int way) {
    double most = 0;
    for (int i = 0; i < steps.size() && recipe.kind != Recipe.Kind.GEODESIC; i++) {
      Node node = steps.get(i).to();
      Section section = surface.at(steps.get(i).span(), node.u());
      var place = Tracer.Place.of(surface, section, node.phi(), wanted(section, way), 0);
      if (place.normal() <= 1e-12) {
        throw bridges(section);
      }
      most =
          Math.max(
              most, Math.abs(place.slipFor(way * law.slopeAt(section.position()) * place.drift())));
    }
    return most;
  }

  private Pass.Half half(Node anchor, int way, double station, double other) {
    boolean geodesic = recipe.kind == Recipe.Kind.GEODESIC;
    double shoulder = law.isConstant() ? shoulder(surface, station, other, way) : station;
    var held =
        new Tracer(surface, surface.spanAt(anchor.u() + way * 1e-9), anchor, way, recipe.easing);
    Tracer.End end = held.steer(hold(way)).run(geodesic ? station : shoulder, 0);
    if (end == Tracer.End.TURNED && !held.steps().isEmpty()) {
      double turnStart = way * (held.node().u() - shoulder) > 0 ? shoulder : held.node().u();
      return new Pass.Half(held.steps(), turnStart, demand(held.steps(), way), true, false);
    }
    double latest = held.arcAt(shoulder);
    double earliest =
        recipe.mandrel instanceof Elbow elbow && surface.at(anchor.u()).bend() > 0
            ? held.arcAt(way > 0 ? elbow.bendEnd() : elbow.firstEnd())
            : 0;
    double turning = slip;
    if (shoulder != station) {
      DoubleUnaryOperator miss = trial -> miss(held.branch(latest), way, trial, station);
      if (miss.applyAsDouble(-slip) < 0) {
        turning = -slip;
      } else if (miss.applyAsDouble(slip) <= 0) {
        return finish(held, latest, way, Solve.root(miss, -slip, slip, 1e-12), station, false);
      }
      if (!recipe.yields) {
        throw new Obstacle(
            Obstacle.Kind.SLIPS,
            "the fibre would slip on the "
                + (way > 0 ? "second" : "first")
                + " dome before it could turn round at radius "
                + Numbers.significant(surface.at(station).radius(), 4)
                + " mm, with a friction of "
                + Numbers.text(recipe.friction));
      }
    }
    double chosen = turning;
    DoubleUnaryOperator miss = arc -> miss(held.branch(arc), way, chosen, station);
    if (miss.applyAsDouble(earliest) * miss.applyAsDouble(latest) > 0) {
      requireDemand(demand(held.stepsTo(latest), way));
      throw noRoom(way);
    }
    return finish(
        held, Solve.root(miss, earliest, latest, 1e-10), way, chosen, station, shoulder != station);
  }

  private Obstacle noRoom(int way) {
    return new Obstacle(
        Obstacle.Kind.NO_ROOM_TO_TURN,
        "the "
            + (way > 0 ? "second" : "first")
            + (recipe.mandrel instanceof Elbow
                ? " straight end is too short for the fibre to turn round on"
                : " end leaves the fibre no room to turn round")
            + " within a friction of "
            + Numbers.text(recipe.friction));
  }

  private Pass.Half finish(
      Tracer held, double arc, int way, double turning, double station, boolean forced) {
    Tracer turn = held.branch(arc);
    double turnStart = turn.node().u();
    if (!(Math.abs(miss(turn, way, turning, station)) < ACCURACY) || turn.steps().isEmpty()) {
      throw noRoom(way);
    }
    List<Step> steps = held.stepsTo(arc);
    double demand = demand(steps, way);
    steps.addAll(turn.steps());
    return new Pass.Half(steps, turnStart, demand, false, forced);
  }

  /** Turns with one slip, and tells how far beyond the station the fibre comes round. */
  private double miss(Tracer turn, int way, double turning, double station) {
    double limit = Math.max(0, Math.min(surface.end(), station + way * OVERRUN));
    double settle = surface.at(station).holdsHoop(slip) ? slip : 0;
    if (turn.easeInto(place -> place.windable(way * turning)).run(limit, settle)
        == Tracer.End.TURNED) {
      return way * (turn.node().u() - station);
    }
    // On a cylinder this is about what the rest of the turn would take.
    return way * (limit - station)
        + turn.section().radius() * turn.remaining() * turn.remaining() / (2 * slip);
  }
}
