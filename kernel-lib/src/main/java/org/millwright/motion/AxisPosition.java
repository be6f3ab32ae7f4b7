package org.millwright.motion;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.millwright.core.internal.Numbers;
import org.millwright.core.internal.Require;
import org.millwright.geometry.Vector3;
import org.millwright.motion.internal.AxisSets;

/**
 * Coordinates for some of a machine's axes, in mm and degrees. As a move's target it leaves the
 * other axes where they are. Angles are unwound: 720° is two turns from 0°. On a lathe X is a
 * radius.
 */
public final class AxisPosition {
  private static final Axis[] AXES = Axis.values();

  private final double[] values;
  private final int mask;

  AxisPosition(double[] values, int mask) {
    this.values = values;
    this.mask = mask;
  }

  /** Returns a position of one axis, in mm or degrees. */
  public static AxisPosition of(Axis axis, double value) {
    double[] values = new double[AXES.length];
    values[axis.index()] = checked(axis, value);
    return new AxisPosition(values, AxisSets.bit(axis));
  }

  /** Returns a position of X and Y, in mm. */
  public static AxisPosition of(double x, double y) {
    return new AxisPosition(new double[] {checked(Axis.X, x), checked(Axis.Y, y), 0, 0, 0, 0}, 3);
  }

  /** Returns a position of X, Y and Z, in mm. */
  public static AxisPosition of(double x, double y, double z) {
    return new AxisPosition(
        new double[] {checked(Axis.X, x), checked(Axis.Y, y), checked(Axis.Z, z), 0, 0, 0}, 7);
  }

  /** Returns a position of X, Y and Z. */
  public static AxisPosition of(Vector3 point) {
    return of(point.x(), point.y(), point.z());
  }

  /** Returns a copy with one axis added or changed, in mm or degrees. */
  public AxisPosition with(Axis axis, double value) {
    double[] copy = values.clone();
    copy[axis.index()] = checked(axis, value);
    return new AxisPosition(copy, mask | AxisSets.bit(axis));
  }

  /** Returns an axis's coordinate, or 0 if this position does not have the axis. */
  public double value(Axis axis) {
    return values[axis.index()];
  }

  /** Returns whether this position has a coordinate for the axis. */
  public boolean has(Axis axis) {
    return (mask & AxisSets.bit(axis)) != 0;
  }

  /** Returns the axes that this position has, in the order X to C. */
  public Set<Axis> axes() {
    return AxisSets.of(mask);
  }

  /** Returns X, Y and Z. */
  public Vector3 point() {
    return new Vector3(values[0], values[1], values[2]);
  }

  int mask() {
    return mask;
  }

  /** The coordinates themselves, which the caller must not change. */
  double[] values() {
    return values;
  }

  private static double checked(Axis axis, double value) {
    // Adding zero turns -0 into 0, so that equal positions compare equal.
    return Require.finite(axis.name(), value, axis.unit()) + 0.0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof AxisPosition that
        && mask == that.mask
        && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return 31 * mask + Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return axes().stream()
        .map(axis -> axis + Numbers.significant(value(axis), 10))
        .collect(Collectors.joining(" "));
  }
}
