package org.millwright.path.winding;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.millwright.core.RefusalException;
import org.millwright.core.internal.Numbers;

/** Tries other free lengths and bends on a winder, to find the nearest that works. */
record WinderTrials(Kinematics kinematics, Fixture fixture, double tolerance) {
  private static final int SCATTER = 2000;

  /** The nearest free length, or head distance, that works, to the whole mm. */
  OptionalDouble nearestReach(WindingPlan plan) {
    Solid solid = Solid.of(plan.mandrel());
    double size =
        Math.max(solid.sweep(), solid.face())
            + fixture.headRadius()
            + fixture.margin()
            + Math.max(0, fixture.leastX());
    double longest = Math.min(Mandrel.MAX_SIZE, Math.max(kinematics.reach(), 8 * size));
    Function<DoublePredicate, OptionalDouble> search =
        test -> Solve.nearest(kinematics.reach(), 1, longest, 1, size / 12, test);
    DoublePredicate works = reach -> at(reach).works(plan, solid);
    // The scatter nearly always finds the limit, and then the whole cam is tried only once.
    OptionalDouble guess = search.apply(reach -> at(reach).seemsClear(plan, solid));
    return guess.isEmpty() || works.test(guess.getAsDouble()) ? guess : search.apply(works);
  }

  private WinderTrials at(double reach) {
    return new WinderTrials(kinematics.withReach(reach), fixture, tolerance);
  }

  /** A quick trial, at a scatter of points along the fibre. */
  private boolean seemsClear(WindingPlan plan, Solid solid) {
    Fibre fibre = plan.fibre();
    Consumer<Kinematics.Row> gauge = strictGauge(plan, solid);
    return Obstacle.absent(
        () -> {
          for (int i = 0; i < SCATTER; i++) {
            gauge.accept(kinematics.at(fibre, fibre.length() * Solve.scattered(i), 0));
          }
        });
  }

  private boolean works(WindingPlan plan, Solid solid) {
    return seemsClear(plan, solid)
        && Obstacle.absent(
            () -> CamRows.choose(plan.fibre(), kinematics, tolerance, strictGauge(plan, solid)));
  }

  /** Ends the trial at the first row that is not clear. */
  private Consumer<Kinematics.Row> strictGauge(WindingPlan plan, Solid solid) {
    var gauge = new GapGauge(solid, fixture.holding(plan.mandrel()));
    return row -> {
      gauge.accept(row);
      if (!gauge.isClear()) {
        throw new Obstacle(Obstacle.Kind.COLLIDES, "a row is not clear");
      }
    };
  }

  /** Refuses a plan for an obstacle, with the nearest value that removes it. */
  RefusalException refusal(WindingPlan plan, Obstacle obstacle) {
    // With four axes ω follows the fibre's direction alone, whatever the free length.
    boolean reachMatters =
        kinematics.axes() < 4 || obstacle.kind() != Obstacle.Kind.MASTER_REVERSES;
    OptionalDouble reach = reachMatters ? nearestReach(plan) : OptionalDouble.empty();
    if (reach.isPresent()) {
      return obstacle.refusal(
          kinematics.reachName(), kinematics.reach(), reach.getAsDouble(), "mm", "");
    }
    if (plan.mandrel() instanceof Elbow elbow) {
      OptionalDouble bend =
          Solve.nearest(
              elbow.bendAngle(),
              1,
              elbow.bendAngle(),
              1,
              45,
              angle ->
                  rebent(plan, elbow, angle)
                      .filter(other -> works(other, Solid.of(other.mandrel())))
                      .isPresent());
      String cause =
          " The straight ends lean about "
              + Numbers.text(elbow.bendAngle() / 2, "°")
              + " from the spin axis, and the fibre goes round that axis only while its winding angle is well above that.";
      if (bend.isPresent()) {
        return obstacle.refusal(
            "bendAngle",
            elbow.bendAngle(),
            bend.getAsDouble(),
            "°",
            reachMatters ? " No other " + kinematics.reachName() + " does." : cause);
      }
      if (!reachMatters) {
        return RefusalException.of(
            "bendAngle", "This machine cannot wind the elbow: " + obstacle.reason() + "." + cause);
      }
    }
    return RefusalException.of(
        kinematics.reachName(),
        "This machine cannot wind the plan with any "
            + kinematics.reachName()
            + ": "
            + obstacle.reason()
            + (obstacle.kind() == Obstacle.Kind.COLLIDES
                ? ". Change the head, shafts or chucks"
                : ". Change the path")
            + ", or use another machine.");
  }

  private static Optional<WindingPlan> rebent(WindingPlan plan, Elbow elbow, double bend) {
    try {
      return Optional.of(plan.layup().on(elbow.withBend(bend)).plan(false));
    } catch (Obstacle | RefusalException failed) {
      return Optional.empty();
    }
  }
}
