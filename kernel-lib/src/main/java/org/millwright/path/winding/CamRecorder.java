package org.millwright.path.winding;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Gathers the rows of a cam into columns of plain numbers. Each column can be taken once. */
final class CamRecorder implements Consumer<Kinematics.Row> {
  private static final int SHOWN_ROWS = 1500;

  /** What is kept of each row. */
  enum Column {
    OMEGA,
    X,
    Y,
    Z,
    ROLL,
    CONTACT_X,
    CONTACT_Y,
    CONTACT_Z,
    GROWTH
  }

  final DoubleSummaryStatistics arcs = new DoubleSummaryStatistics();
  final DoubleSummaryStatistics freeLengths = new DoubleSummaryStatistics();

  /** The first rows whole, for the picture. */
  final List<Kinematics.Row> shown = new ArrayList<>();

  private final Fibre fibre;
  private final Map<Column, DoubleStream.Builder> columns = new EnumMap<>(Column.class);
  private final IntStream.Builder layers = IntStream.builder();

  CamRecorder(Fibre fibre) {
    this.fibre = fibre;
    for (Column column : Column.values()) {
      columns.put(column, DoubleStream.builder());
    }
  }

  @Override
  public void accept(Kinematics.Row row) {
    add(Column.OMEGA, row.omega());
    add(Column.X, row.head().x());
    add(Column.Y, row.head().y());
    add(Column.Z, row.head().z());
    add(Column.ROLL, row.roll());
    add(Column.CONTACT_X, row.contact().point().x());
    add(Column.CONTACT_Y, row.contact().point().y());
    add(Column.CONTACT_Z, row.contact().point().z());
    add(Column.GROWTH, row.contact().growth());
    layers.add(fibre.courseAt(row.arc()).layer);
    arcs.accept(row.arc());
    freeLengths.accept(row.freeLength());
    if (shown.size() < SHOWN_ROWS) {
      shown.add(row);
    }
  }

  private void add(Column column, double value) {
    Objects.requireNonNull(columns.get(column)).add(value);
  }

  /** Lets go of its own copy, so that a long cam is never held twice over. */
  double[] take(Column column) {
    return Objects.requireNonNull(columns.remove(column)).build().toArray();
  }

  int[] takeLayers() {
    return layers.build().toArray();
  }
}
