package org.millwright.motion;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.millwright.core.Progress;
import org.millwright.core.RefusalException;
import org.millwright.core.internal.Require;
import org.millwright.motion.internal.AxisSets;
import org.millwright.motion.internal.Moves;

/** Turns a cam table's rows into moves. */
final class CamMoves {
  private CamMoves() {}

  static Map<String, Axis> usualAxes(List<String> columns) {
    Map<String, Axis> axes = new HashMap<>();
    for (Axis axis : Axis.values()) {
      if (columns.contains(axis.columnName())) {
        axes.put(axis.columnName(), axis);
      }
    }
    for (String column : columns) {
      if (column.endsWith("_deg") && !axes.containsKey(column)) {
        Stream.of(Axis.A, Axis.B, Axis.C)
            .filter(axis -> !axes.containsValue(axis))
            .findFirst()
            .ifPresent(axis -> axes.put(column, axis));
      }
    }
    return axes;
  }

  static Toolpath of(CamTable cam, Map<String, Axis> axes) {
    double speed =
        cam.masterSpeed()
            .orElseThrow(
                () ->
                    RefusalException.of(
                        "masterSpeed",
                        "The cam table has no speed for "
                            + cam.master()
                            + "; give one with withMasterSpeed."));
    for (String slave : cam.slaves()) {
      if (!axes.containsKey(slave)) {
        throw RefusalException.of(
            "axes",
            "No axis is given for "
                + slave
                + "; map every slave to one, or plan for a machine that has fewer, as Winder.twoAxis does.");
      }
    }
    Map<Axis, double[]> columns = new EnumMap<>(Axis.class);
    axes.forEach(
        (name, axis) -> {
          if (columns.put(axis, cam.column(name)) != null) {
            throw RefusalException.of(
                "axes", "Two columns are given for " + axis + "; each needs its own axis.");
          }
        });
    Require.atLeast("The number of axes", columns.size(), 1, "");
    int mask = AxisSets.mask(columns.keySet());
    double[] phases = cam.column(cam.master());
    ToolpathBuilder builder = Toolpath.builder();
    for (int row = 0; row < phases.length; row++) {
      Progress.checkInterrupt();
      double[] values = new double[Moves.AXES];
      for (var column : columns.entrySet()) {
        values[column.getKey().index()] = column.getValue()[row] + 0.0;
      }
      var position = new AxisPosition(values, mask);
      if (row == 0) {
        builder.rapid(position);
      } else {
        builder.feed(FeedRate.timed((phases[row] - phases[row - 1]) / speed)).line(position);
      }
    }
    return builder.build();
  }
}
