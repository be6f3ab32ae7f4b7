package org.millwright.trajectory;

import org.millwright.core.internal.Require;
import org.millwright.report.Facts;
import org.millwright.report.Report;
import org.millwright.report.Reportable;

/**
 * What a probe records along a line, when it moves at a speed V and is read at the end of each
 * period T. The readings are V T apart, and the last falls on the end of the line.
 */
public final class ScanResolution implements Reportable {
  private final double length;
  private final double speed;
  private final double period;
  private final int every;

  private ScanResolution(double length, double speed, double period, int every) {
    this.length = Require.positive("length", length, "mm");
    this.speed = Require.positive("speed", speed, "mm/s");
    this.period = Require.positive("period", period, "s");
    this.every = Require.count("every", every, 1, Integer.MAX_VALUE);
    Require.between("length / (speed × period)", length / (speed * period), 0, 1e12, "");
  }

  /** Returns a scan of a length in mm, at a speed in mm/s and a period in s, all above 0. */
  public static ScanResolution of(double length, double speed, double period) {
    return new ScanResolution(length, speed, period, 1);
  }

  /** Returns a copy that keeps one reading in so many, and the last. */
  public ScanResolution withEvery(int every) {
    return new ScanResolution(length, speed, period, every);
  }

  /** Returns a copy at the speed that puts the kept points a spacing apart, in mm. */
  public ScanResolution withSpacing(double spacing) {
    Require.positive("spacing", spacing, "mm");
    return new ScanResolution(length, spacing / (every * period), period, every);
  }

  /** Returns the speed, in mm/s. */
  public double speed() {
    return speed;
  }

  /** Returns the time that the probe moves, in s. */
  public double seconds() {
    return length / speed;
  }

  /** Returns the distance between the points kept, in mm. The last may be closer. */
  public double spacing() {
    return speed * period * every;
  }

  /** Returns the number of points kept. The start is not one of them. */
  public long count() {
    return (long) SetPoints.steps(length, spacing());
  }

  /** Returns the speed, the duration, the count and the spacing. */
  public Facts facts() {
    return Facts.of()
        .with("Speed", speed, "mm/s")
        .with("Time", seconds(), "s")
        .with("Points", (double) count(), "")
        .with("Spacing", spacing(), "mm");
  }

  @Override
  public Report report() {
    return Report.of("Scan resolution").with(facts());
  }

  @Override
  public String toString() {
    return report().toString();
  }
}
