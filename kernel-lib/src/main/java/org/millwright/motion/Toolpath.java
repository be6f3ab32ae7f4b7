package org.millwright.motion;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Set;
import java.util.function.IntFunction;
import org.millwright.core.Tabular;
import org.millwright.core.internal.Numbers;
import org.millwright.motion.internal.ArcShape;
import org.millwright.motion.internal.AxisSets;
import org.millwright.motion.internal.Moves;
import tech.tablesaw.api.Table;

/**
 * What a machine is to do, step by step, in no controller's language. Positions are those of the
 * machine's axes in work coordinates, in mm and degrees.
 *
 * <pre>{@code
 * Toolpath slot = Toolpath.builder()
 *     .tool(1, "6 mm end mill").spindle(8000)
 *     .rapid(Axis.Z, 5).rapid(AxisPosition.of(0, 0))
 *     .feed(300).line(Axis.Z, -1).line(Axis.X, 40)
 *     .rapid(Axis.Z, 5)
 *     .build();
 * }</pre>
 *
 * <p>Nobody knows where a machine stands beforehand. So an axis is taken to start where the opening
 * rapids first send it, and at 0 if no rapid names it before the first cut.
 */
public final class Toolpath implements Tabular {
  /** The most steps that a toolpath holds. A five-axis move takes 56 bytes. */
  static final int MAX_STEPS = 10_000_000;

  private final StepStore store;
  private final boolean lathe;

  Toolpath(StepStore store, boolean lathe) {
    this.store = store;
    this.lathe = lathe;
  }

  /** Starts an empty toolpath. */
  public static ToolpathBuilder builder() {
    return new ToolpathBuilder();
  }

  /** Returns whether it is for a lathe, so that its X is a radius, which a post must know. */
  public boolean isForLathe() {
    return lathe;
  }

  /** Returns every step in order, as an unchangeable view that makes each move on request. */
  public List<ToolpathStep> steps() {
    return new View<>(store.stepCount(), store::step);
  }

  /** Returns the moves alone, as a view like {@link #steps()}. */
  public List<ToolpathMove> moves() {
    return new View<>(store.moveCount(), store::move);
  }

  /** Returns the axes that any move names, in the order X to C. */
  public Set<Axis> axes() {
    return AxisSets.of(store.used());
  }

  /** Returns where the toolpath is taken to start. */
  public AxisPosition start() {
    return store.end(-1);
  }

  /** Returns where the last move ends. */
  public AxisPosition end() {
    return store.end(store.moveCount() - 1);
  }

  /** Returns each axis's lowest coordinate, arcs' extremes included. */
  public AxisPosition min() {
    return bound(true);
  }

  /** Returns each axis's highest coordinate, arcs' extremes included. */
  public AxisPosition max() {
    return bound(false);
  }

  /** Returns the XYZ length of the cutting moves, in mm. */
  public double cutLength() {
    return moves().stream().filter(move -> !move.isRapid()).mapToDouble(ToolpathMove::length).sum();
  }

  /** Returns the XYZ length of the rapids, in mm. */
  public double rapidLength() {
    return moves().stream().filter(ToolpathMove::isRapid).mapToDouble(ToolpathMove::length).sum();
  }

  /** Returns the seconds that the cutting moves take at their feeds, without acceleration. */
  public double cutSeconds() {
    return moves().stream().mapToDouble(ToolpathMove::seconds).sum();
  }

  /**
   * Returns a row for each move: {@code kind}, its end ({@code x_mm} and so on), {@code length_mm},
   * {@code time_s} (missing for a rapid) and its source {@code line} (missing if it has none).
   */
  @Override
  public Table table() {
    return ToolpathTable.of(this);
  }

  private AxisPosition bound(boolean lowest) {
    double[] min = start().values();
    double[] max = min.clone();
    for (int move = 0; move < store.moveCount(); move++) {
      double[] end = store.end(move).values();
      for (int axis = 0; axis < Moves.AXES; axis++) {
        min[axis] = Math.min(min[axis], end[axis]);
        max[axis] = Math.max(max[axis], end[axis]);
      }
      ArcShape arc = store.arc(move);
      if (arc != null) {
        arc.widen(min, max);
      }
    }
    return new AxisPosition(lowest ? min : max, store.used());
  }

  @Override
  public String toString() {
    return "Toolpath of "
        + store.moveCount()
        + " moves on "
        + axes()
        + ", cutting "
        + Numbers.text(cutLength(), "mm");
  }

  private static final class View<T> extends AbstractList<T> implements RandomAccess {
    private final int size;
    private final IntFunction<T> element;

    View(int size, IntFunction<T> element) {
      this.size = size;
      this.element = element;
    }

    @Override
    public T get(int index) {
      return element.apply(Objects.checkIndex(index, size));
    }

    @Override
    public int size() {
      return size;
    }
  }
}
