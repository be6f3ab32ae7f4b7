package org.millwright.economics.turning;

import java.util.List;
import org.millwright.core.internal.Numbers;
import org.millwright.economics.turning.internal.Edges;
import org.millwright.motion.Axis;
import org.millwright.motion.AxisPosition;
import org.millwright.motion.FeedRate;
import org.millwright.motion.Toolpath;
import org.millwright.motion.ToolpathBuilder;

/** The toolpath of a plan, for turning the outside of a bar towards the chuck. */
final class LatheMoves {
  /** How far in front of the face each cut starts, in mm. */
  private static final double APPROACH = 2;

  /** How far the tool backs away from the bar and the shoulder before it returns, in mm. */
  private static final double LIFT = 0.5;

  private LatheMoves() {}

  static Toolpath of(Schedule schedule, String title, List<String> warnings) {
    Order order = schedule.setup.order();
    ToolpathBuilder path = Toolpath.builder().forLathe().comment(title);
    path.comment("Z0 is the face of the bar, and X0 its axis");
    warnings.forEach(warning -> path.comment("Warning: " + warning));
    List<TurningPass> passes = schedule.passes();
    for (int i = 0; i < passes.size(); i++) {
      TurningPass pass = passes.get(i);
      boolean newTool = i == 0 || pass.finishing();
      if (newTool || pass.freshEdge()) {
        withdraw(path, order);
        if (i > 0) {
          stop(path, order);
        }
        if (newTool) {
          Edges edges = pass.finishing() ? schedule.finishingEdges : schedule.roughingEdges;
          path.tool(
              pass.finishing() ? order.finishingNumber : order.roughingNumber,
              schedule.setup.station(pass.finishing()).tool().toString());
          path.comment("Change this edge " + TurningPlan.when(edges));
          // The new tool's offsets move its point, so both axes are placed again.
          path.rapid(path.position());
        } else {
          path.comment("Put in a fresh edge").pause();
        }
        if (order.wet) {
          path.coolant(true);
        }
      }
      double radius =
          pass.finishing() ? order.finishedDiameter / 2 : pass.diameter() / 2 - pass.depth();
      path.comment("Pass " + (i + 1) + " to diameter " + Numbers.fixed(2 * radius, 3))
          .spindle(pass.spindle())
          .rapid(Axis.Z, APPROACH)
          .rapid(Axis.X, radius)
          .feed(FeedRate.perRevolution(pass.feed()))
          .line(Axis.Z, -order.length)
          .line(AxisPosition.of(Axis.X, radius + LIFT).with(Axis.Z, LIFT - order.length))
          .rapid(Axis.Z, APPROACH);
    }
    withdraw(path, order);
    stop(path, order);
    return path.build();
  }

  /** Outwards first, which is safe wherever the tool stands beside the bar. */
  private static void withdraw(ToolpathBuilder path, Order order) {
    path.rapid(Axis.X, order.diameter / 2 + order.radialClearance)
        .rapid(Axis.Z, order.axialClearance);
  }

  private static void stop(ToolpathBuilder path, Order order) {
    path.spindle(0);
    if (order.wet) {
      path.coolant(false);
    }
  }
}
