package org.millwright.path.winding;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Supplier;
import org.millwright.core.internal.Numbers;

/**
 * One closed pattern of passes, which is two plies.
 *
 * @param wanted the angle asked for where the passes are anchored, in radians
 * @param steps the whole closed fibre
 * @param cover the band's width over the widest spacing of the passes; under 1 it leaves gaps
 * @param thickness of both plies, on average round the anchor's section, in mm
 */
record Layer(
    Recipe recipe,
    Surface surface,
    double wanted,
    double angle,
    List<Pass> passes,
    int circuits,
    int skip,
    double dwell,
    double cover,
    double thickness,
    List<Step> steps,
    List<String> warnings) {
  private static final double MAX_TURNS = 5000;

  /** A pattern that closes, and the layer that it makes. Dwell is in radians for each circuit. */
  record Pattern(
      int circuits, int skip, double dwell, double cover, double angle, Supplier<Layer> layer) {}

  /** Refuses before any tracing; {@link #requireSize} has the exact number. */
  static void requireFewTurns(double least) {
    if (least > MAX_TURNS) {
      throw new Obstacle(
          Obstacle.Kind.TOO_LONG,
          "the layer would take over "
              + Numbers.text(Math.floor(least))
              + " turns, where the limit is 5000");
    }
  }

  static void requireSize(double circuits, double sweepOfPass) {
    if (circuits > Recipe.MAX_CIRCUITS || circuits * 2 * sweepOfPass > MAX_TURNS * Solve.TURN) {
      throw new Obstacle(
          Obstacle.Kind.TOO_LONG,
          "the layer would take "
              + Numbers.text(Math.ceil(circuits))
              + (circuits > 1 ? " circuits and " : " circuit and ")
              + Numbers.text(Math.ceil(circuits * sweepOfPass / Math.PI))
              + " turns, where the limits are 2000 and 5000");
    }
  }

  Layer revised(double asked, List<String> notes) {
    return new Layer(
        recipe, surface, asked, angle, passes, circuits, skip, dwell, cover, thickness, steps,
        notes);
  }

  /** The winding angles, in degrees, between the turnarounds, and any lower ones within them. */
  DoubleSummaryStatistics heldAngles() {
    var angles = new DoubleSummaryStatistics();
    for (Pass pass : passes) {
      angles.accept(Math.toDegrees(pass.angle()));
      for (Step step : pass.steps()) {
        boolean held =
            step.to().u() >= pass.first().turnStart() && step.to().u() <= pass.second().turnStart();
        if (held || Math.toDegrees(step.to().beta()) < angles.getMin()) {
          angles.accept(Math.toDegrees(step.to().beta()));
        }
      }
    }
    return angles;
  }

  /** The most slip that the wanted angle needs. */
  double demand() {
    return passes.stream().mapToDouble(Pass::demand).max().orElseThrow();
  }

  /**
   * How far the layer stands above its mean thickness, inside a bend or where it turns on a dome.
   */
  double pileUp() {
    Section section = surface.at(passes.get(0).start().u());
    if (recipe.mandrel instanceof Elbow elbow) {
      return thickness * section.radius() / (elbow.bendRadius() - section.radius());
    }
    double most = 0;
    for (Section end : List.of(section, surface.at(passes.get(0).end().u()))) {
      // Each band covers an arc of the circle that its outer edge touches.
      double half = Math.abs(end.rise()) * recipe.band / 2;
      double share =
          Math.acos(Math.max(-1, (end.radius() - half) / (end.radius() + half))) / Math.PI;
      double peak = circuits * share * recipe.roving.plyThickness(recipe.band);
      most = Math.max(most, end.holdsHoop(recipe.slip()) ? 0 : peak - thickness);
    }
    return most;
  }

  /** The longest turnaround, in mm of position. */
  double turnaround() {
    double most = 0;
    for (Pass pass : passes) {
      most = Math.max(most, position(pass.first().turnStart()) - position(pass.start().u()));
      most = Math.max(most, position(pass.end().u()) - position(pass.second().turnStart()));
    }
    return most;
  }

  double position(double u) {
    return surface.at(u).position();
  }
}
