package org.millwright.machine.gcode;

import java.util.List;
import org.millwright.core.RefusalException;
import org.millwright.geometry.Vector3;
import org.millwright.motion.Axis;
import org.millwright.motion.AxisPosition;
import org.millwright.motion.FeedRate;
import org.millwright.motion.Toolpath;
import org.millwright.motion.ToolpathBuilder;
import org.millwright.motion.ToolpathStep;
import org.millwright.motion.internal.ArcShape;

/** Gathers what a program does into a toolpath. */
final class ToolpathSink implements Motion.Sink {
  private static final List<Axis> AXES = List.of(Axis.values());
  private static final int MAX_LINES = 10_000_000;

  /** So many more moves than lines, which only cycles make, are counted before more are stored. */
  private static final int MANY_FROM_CYCLES = 500_000;

  private final ToolpathBuilder builder = Toolpath.builder();
  private final GcodeReader reader;
  private final GcodeSource source;
  private int moves;
  private boolean counted;

  /** Refuses at once a program that would fill the memory before it filled a toolpath. */
  ToolpathSink(GcodeReader reader, GcodeSource source) {
    this.reader = reader;
    this.source = source;
    if (source.hasMoreLinesThan(MAX_LINES)) {
      throw tooLong("lines");
    }
  }

  private RefusalException tooLong(String of) {
    return RefusalException.of(
        source.name(),
        source.name()
            + " has over "
            + MAX_LINES
            + " "
            + of
            + ", the most that can be read as a toolpath. Split the job; a check takes it whole.");
  }

  /** Runs the whole program again, keeping nothing. */
  private final class Counter implements Motion.Sink {
    private int count;

    @Override
    public void move(Motion motion) {
      if (++count > MAX_LINES) {
        throw tooLong("moves");
      }
    }
  }

  static AxisPosition position(double[] values, int axes) {
    AxisPosition position = null;
    for (int rest = axes; rest != 0; rest &= rest - 1) {
      Axis axis = AXES.get(Integer.numberOfTrailingZeros(rest));
      double value = values[axis.index()];
      position = position == null ? AxisPosition.of(axis, value) : position.with(axis, value);
    }
    return position == null ? Toolpath.builder().position() : position;
  }

  /** Adds a move at the builder's feed. */
  static void cut(ToolpathBuilder builder, Motion motion, int axes) {
    AxisPosition target = position(motion.to, axes);
    ArcShape arc = motion.arc;
    if (arc == null) {
      builder.line(target);
      return;
    }
    Vector3 centre =
        AxisPosition.of(arc.plane().first(), arc.centreU())
            .with(arc.plane().second(), arc.centreV())
            .point();
    builder.arc(arc.plane(), target, centre, Math.toDegrees(arc.sweep()));
  }

  @Override
  public void move(Motion motion) {
    if (++moves > motion.line + MANY_FROM_CYCLES && !counted && source.size() > 0) {
      counted = true;
      Interpreter.run(reader, source, new Findings(false), new Counter());
    }
    builder.sourceLine(motion.line);
    // A cut with no feed is a finding that stops the toolpath from being used.
    if (motion.feed == 0) {
      builder.rapid(position(motion.to, motion.named));
    } else {
      cut(builder.feed(new FeedRate(motion.mode, motion.feed)), motion, motion.named);
    }
  }

  @Override
  public void action(ToolpathStep step) {
    builder.add(step);
  }

  @Override
  public boolean wantsComments() {
    return true;
  }

  Toolpath toolpath(Flavour flavour) {
    return (flavour.lathe() ? builder.forLathe() : builder).build();
  }
}
