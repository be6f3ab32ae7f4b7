package org.millwright.motion;

import org.jspecify.annotations.Nullable;
import org.millwright.core.RefusalException;
import org.millwright.core.internal.Numbers;
import org.millwright.core.internal.Require;
import org.millwright.geometry.Vector2;
import org.millwright.geometry.Vector3;
import org.millwright.motion.internal.ArcShape;
import org.millwright.motion.internal.AxisSets;
import org.millwright.motion.internal.Moves;

/**
 * Builds a {@link Toolpath} step by step, in mm and degrees. Each call returns this builder. A feed
 * holds until the next one is set, and a move leaves alone the axes that it does not name.
 */
public final class ToolpathBuilder {
  /** How far an arc's end may miss its circle, in mm: what rounding to 0.001 inch can do. */
  private static final double ARC_SLACK = 0.075;

  private static final double ARC_SLACK_SHARE = 0.001;

  private final StepStore store = new StepStore();
  private double[] position = new double[Moves.AXES];
  private @Nullable FeedRate feed;
  private ToolpathStep spindle = new ToolpathStep.Spindle(0);
  private int sourceLine;
  private boolean lathe;

  ToolpathBuilder() {}

  /** Marks the toolpath as a lathe's, whose X is a radius. A mill's post then refuses it. */
  public ToolpathBuilder forLathe() {
    lathe = true;
    return this;
  }

  /** Sets the feed in mm/min along the XYZ path, or °/min when only rotary axes move. */
  public ToolpathBuilder feed(double perMinute) {
    return feed(FeedRate.perMinute(perMinute));
  }

  /** Sets the feed of the cuts that follow. */
  public ToolpathBuilder feed(FeedRate rate) {
    feed = rate;
    return this;
  }

  /** Adds a rapid. */
  public ToolpathBuilder rapid(AxisPosition target) {
    return move(merged(target), target.mask(), null, null);
  }

  /** Adds a rapid of one axis, to a position in mm or degrees. */
  public ToolpathBuilder rapid(Axis axis, double value) {
    return rapid(AxisPosition.of(axis, value));
  }

  /** Adds a rapid of X, Y and Z, to a position in mm. */
  public ToolpathBuilder rapid(double x, double y, double z) {
    return rapid(AxisPosition.of(x, y, z));
  }

  /** Adds a straight cut. */
  public ToolpathBuilder line(AxisPosition target) {
    return move(merged(target), target.mask(), requireFeed(), null);
  }

  /** Adds a straight cut of one axis, to a position in mm or degrees. */
  public ToolpathBuilder line(Axis axis, double value) {
    return line(AxisPosition.of(axis, value));
  }

  /** Adds a straight cut of X, Y and Z, to a position in mm. */
  public ToolpathBuilder line(double x, double y, double z) {
    return line(AxisPosition.of(x, y, z));
  }

  /** Adds an arc in the XY plane that turns about a centre by degrees, positive anticlockwise. */
  public ToolpathBuilder arc(Vector2 centre, double sweep) {
    Require.finite("sweep", sweep, "°");
    Vector2 end = Vector2.of(position[0], position[1]).minus(centre).rotated(sweep).plus(centre);
    return arc(
        ArcPlane.XY,
        AxisPosition.of(end.x(), end.y()),
        Vector3.of(centre.x(), centre.y(), 0),
        sweep);
  }

  /**
   * Adds an arc or a helix to a target.
   *
   * @param centre its coordinate along the plane's normal is ignored
   * @param sweep in degrees: positive for G3, and beyond 360 for several turns. The ends fix the
   *     exact angle; this tells a tiny arc from a full circle.
   * @throws RefusalException if the centre and the sweep miss the target by more than rounding can
   *     explain: 0.075 mm, or 0.1% of the radius
   */
  public ToolpathBuilder arc(ArcPlane plane, AxisPosition target, Vector3 centre, double sweep) {
    double wanted = Math.toRadians(Require.finite("sweep", sweep, "°"));
    double[] end = merged(target);
    AxisPosition middle = AxisPosition.of(centre);
    ArcShape arc =
        ArcShape.of(
                plane,
                position,
                end,
                middle.value(plane.first()),
                middle.value(plane.second()),
                sweep < 0)
            .nearest(wanted);
    double radius = Math.max(arc.startRadius(), arc.endRadius());
    Require.positive("The arc's radius", Math.min(arc.startRadius(), arc.endRadius()), "mm");
    double miss =
        Math.max(
            Math.abs(arc.endRadius() - arc.startRadius()), radius * Math.abs(arc.sweep() - wanted));
    if (!(miss <= Math.max(ARC_SLACK, ARC_SLACK_SHARE * radius))) {
      throw RefusalException.of(
          "arc",
          "An arc of "
              + Numbers.text(sweep, "°")
              + " from "
              + position()
              + " about "
              + middle
              + " misses its target "
              + target
              + " by "
              + Numbers.text(miss, "mm")
              + ".");
    }
    int named = target.mask() | AxisSets.bit(plane.first()) | AxisSets.bit(plane.second());
    return move(end, named, requireFeed(), arc.sweep() == 0 ? null : arc);
  }

  /** Waits for some seconds. */
  public ToolpathBuilder dwell(double seconds) {
    return add(new ToolpathStep.Dwell(seconds));
  }

  /** Sets the spindle in rev/min: positive is clockwise (M3), negative is M4, and 0 stops it. */
  public ToolpathBuilder spindle(double rpm) {
    return add(new ToolpathStep.Spindle(rpm));
  }

  /** Runs a lathe's spindle at a cutting speed in m/min (negative for M4), capped in rev/min. */
  public ToolpathBuilder surfaceSpeed(double speed, double maxRpm) {
    return add(new ToolpathStep.SurfaceSpeed(speed, maxRpm));
  }

  /** Stops the spindle, and loads a tool with its length offset. The description may be empty. */
  public ToolpathBuilder tool(int number, String description) {
    return add(new ToolpathStep.ToolChange(number, description));
  }

  /** Turns flood coolant on, or all coolant off. For mist, {@link #add} its step. */
  public ToolpathBuilder coolant(boolean on) {
    return add(on ? ToolpathStep.Coolant.FLOOD : ToolpathStep.Coolant.OFF);
  }

  /** Starts or stops a torch's cut. */
  public ToolpathBuilder torch(boolean on) {
    return add(new ToolpathStep.Torch(on));
  }

  /** Waits for the operator. */
  public ToolpathBuilder pause() {
    return add(new ToolpathStep.Pause(false));
  }

  /** Adds a remark. Any text is safe. */
  public ToolpathBuilder comment(String text) {
    return add(new ToolpathStep.Comment(text));
  }

  /** Adds any step. A move of another toolpath goes from here to its end, at its own feed. */
  public ToolpathBuilder add(ToolpathStep step) {
    if (step instanceof ToolpathMove move) {
      return copy(move);
    }
    store.addAction(step);
    if (step instanceof ToolpathStep.Spindle || step instanceof ToolpathStep.SurfaceSpeed) {
      spindle = step;
    } else if (step instanceof ToolpathStep.ToolChange) {
      spindle = new ToolpathStep.Spindle(0);
    }
    return this;
  }

  /** Adds all the steps of another toolpath. */
  public ToolpathBuilder add(Toolpath other) {
    lathe |= other.isForLathe();
    other.steps().forEach(this::add);
    return this;
  }

  /** Marks the moves that follow as read from a line of a file, counted from 1; 0 is none. */
  public ToolpathBuilder sourceLine(int line) {
    sourceLine = Require.count("line", line, 0, Integer.MAX_VALUE);
    return this;
  }

  /** Returns where the last move ended. */
  public AxisPosition position() {
    return new AxisPosition(position, store.used());
  }

  /** Returns the toolpath so far. The builder can go on without changing it. */
  public Toolpath build() {
    return new Toolpath(store.snapshot(), lathe);
  }

  private ToolpathBuilder copy(ToolpathMove move) {
    double[] values = new double[Moves.AXES];
    move.axes().forEach(axis -> values[axis.index()] = move.end().value(axis));
    var target = new AxisPosition(values, AxisSets.mask(move.axes()));
    FeedRate ownFeed = feed;
    int ownLine = sourceLine;
    feed = move.isRapid() ? feed : move.feed();
    sourceLine = move.sourceLine();
    try {
      return switch (move.kind()) {
        case RAPID -> rapid(target);
        case LINE -> line(target);
        case ARC -> arc(move.plane(), target, move.centre(), move.sweep());
      };
    } finally {
      feed = ownFeed;
      sourceLine = ownLine;
    }
  }

  private double[] merged(AxisPosition target) {
    double[] end = position.clone();
    for (int axis = 0; axis < Moves.AXES; axis++) {
      if ((target.mask() & (1 << axis)) != 0) {
        end[axis] = target.values()[axis];
      }
    }
    return end;
  }

  private FeedRate requireFeed() {
    if (feed == null) {
      throw RefusalException.of("feed", "A cut needs a feed; call feed(…) before it.");
    }
    return feed;
  }

  private ToolpathBuilder move(
      double[] end, int named, @Nullable FeedRate rate, @Nullable ArcShape arc) {
    double seconds = 0;
    if (rate != null && rate.mode() == FeedRate.Mode.PER_REVOLUTION) {
      seconds = Moves.feedLength(position, end, arc) / rate.value() * secondsPerTurn(end, arc);
    }
    store.addMove(end, named, rate, arc, seconds, sourceLine);
    position = end;
    return this;
  }

  private double secondsPerTurn(double[] end, @Nullable ArcShape arc) {
    if (spindle instanceof ToolpathStep.SurfaceSpeed constant) {
      return Moves.secondsPerTurn(position, end, arc, 0, constant.speed(), constant.maxRpm());
    }
    if (spindle instanceof ToolpathStep.Spindle fixed && fixed.rpm() != 0) {
      return 60 / Math.abs(fixed.rpm());
    }
    throw RefusalException.of(
        "feed", "A feed per revolution needs a turning spindle; start it before the cut.");
  }
}
