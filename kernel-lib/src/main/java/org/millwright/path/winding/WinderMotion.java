package org.millwright.path.winding;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.knowm.xchart.XYChart;
import org.millwright.core.RefusalException;
import org.millwright.core.Tabular;
import org.millwright.core.internal.Numbers;
import org.millwright.core.internal.Require;
import org.millwright.motion.Axis;
import org.millwright.motion.AxisLimit;
import org.millwright.motion.AxisLimits;
import org.millwright.motion.CamTable;
import org.millwright.path.winding.CamRecorder.Column;
import org.millwright.report.Facts;
import org.millwright.report.Plot;
import org.millwright.report.Report;
import org.millwright.report.Reportable;
import org.millwright.report.Rows;
import org.millwright.report.Scene;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** What a machine's axes do to wind a plan: a cam table, with the fibre's contact at each row. */
public final class WinderMotion implements Reportable, Tabular {
  /** The letters that limits and posts know the cam's columns by. */
  private static final Map<String, Axis> LETTERS =
      Map.of("x_mm", Axis.X, "y_mm", Axis.Y, "z_mm", Axis.Z, "roll_deg", Axis.B);

  private final WindingPlan plan;
  private final Kinematics kinematics;
  private final double tolerance;
  private final CamTable cam;
  private final double[][] contacts;
  private final double[] growths;
  private final int[] layers;
  private final DoubleSummaryStatistics freeLengths;
  private final double fibreLength;
  private final WinderClearance clearance;
  private final Supplier<Scene> scene;

  WinderMotion(
      WindingPlan plan,
      Kinematics kinematics,
      Fixture fixture,
      double tolerance,
      double masterSpeed,
      CamRecorder rows,
      WinderClearance clearance) {
    this.plan = plan;
    this.kinematics = kinematics;
    this.tolerance = tolerance;
    this.clearance = clearance;
    CamTable table = CamTable.of("omega_deg", rows.take(Column.OMEGA)).withMasterSpeed(masterSpeed);
    table = kinematics.axes() >= 3 ? table.withSlave("x_mm", rows.take(Column.X)) : table;
    table = table.withSlave("y_mm", rows.take(Column.Y));
    table = kinematics.axes() == 4 ? table.withSlave("z_mm", rows.take(Column.Z)) : table;
    this.cam = kinematics.rolls() ? table.withSlave("roll_deg", rows.take(Column.ROLL)) : table;
    this.contacts =
        new double[][] {
          rows.take(Column.CONTACT_X), rows.take(Column.CONTACT_Y), rows.take(Column.CONTACT_Z)
        };
    this.growths = rows.take(Column.GROWTH);
    this.layers = rows.takeLayers();
    this.freeLengths = rows.freeLengths;
    this.fibreLength = rows.arcs.getMax() - rows.arcs.getMin();
    List<Kinematics.Row> first = List.copyOf(rows.shown);
    this.scene = () -> Pictures.machine(plan.mandrel(), fixture, first);
  }

  /**
   * Returns the cam: {@code omega_deg} from 0, and those of {@code x_mm}, {@code y_mm}, {@code
   * z_mm} and {@code roll_deg} that the machine moves. One layer's cam ends as it starts, after
   * whole turns.
   */
  public CamTable camTable() {
    return cam;
  }

  /** Returns the cam as a table. */
  @Override
  public Table table() {
    return cam.table();
  }

  /**
   * Returns where the fibre touches, row for row with the cam: {@code x_mm, y_mm, z_mm} in the
   * mandrel frame.
   */
  public Table fibre() {
    return Table.create(
        "Contact points",
        DoubleColumn.create("x_mm", contacts[0].clone()),
        DoubleColumn.create("y_mm", contacts[1].clone()),
        DoubleColumn.create("z_mm", contacts[2].clone()));
  }

  /**
   * Returns each slave's {@code axis}, {@code min}, {@code max}, {@code travel} and {@code unit}.
   */
  public Table travels() {
    var rows = Rows.of("Travels", "axis", "min", "max", "travel", "unit");
    for (String slave : cam.slaves()) {
      var range = Arrays.stream(cam.column(slave)).summaryStatistics();
      rows.add(
          name(slave),
          range.getMin(),
          range.getMax(),
          range.getMax() - range.getMin(),
          unit(slave));
    }
    return rows.table();
  }

  private static String name(String slave) {
    return slave.equals("roll_deg") ? "Roll" : slave.substring(0, 1).toUpperCase(Locale.ROOT);
  }

  private static String unit(String slave) {
    return slave.endsWith("_mm") ? "mm" : "°";
  }

  private double lastOmega() {
    return cam.column(cam.master())[cam.rowCount() - 1];
  }

  /** Returns the time at the master's speed, in s. */
  public double seconds() {
    return lastOmega() / cam.masterSpeed().orElseThrow();
  }

  /** Returns the least gaps, and the rows at which they fall. */
  public WinderClearance clearance() {
    return clearance;
  }

  /**
   * Returns the fastest constant master speed, in °/s, at which every axis stays within its speed
   * and acceleration. An acceleration is the change of speed at a row over the time between the
   * middles of its two intervals. Starting and stopping are left to the controller.
   *
   * @param limits X, Y and Z of the head, A for the mandrel and B for the roll; travels are not
   *     used
   */
  public double fastestMasterSpeed(AxisLimits limits) {
    double[] omega = cam.column(cam.master());
    double fastest = limits.limit(Axis.A).speed();
    int last = omega.length - 1;
    for (String slave : cam.slaves()) {
      AxisLimit limit = limits.limit(Objects.requireNonNull(LETTERS.get(slave)));
      double[] at = cam.column(slave);
      IntToDoubleFunction width = i -> omega[i % last + 1] - omega[i % last];
      IntToDoubleFunction slope = i -> (at[i % last + 1] - at[i % last]) / width.applyAsDouble(i);
      for (int i = 0; i < last; i++) {
        fastest = Math.min(fastest, limit.speed() / Math.abs(slope.applyAsDouble(i)));
        if (i + 1 < last || plan.fibre().isClosed()) {
          double change =
              2
                  * Math.abs(slope.applyAsDouble(i + 1) - slope.applyAsDouble(i))
                  / (width.applyAsDouble(i) + width.applyAsDouble(i + 1));
          fastest = Math.min(fastest, Math.sqrt(limit.acceleration() / change));
        }
      }
    }
    if (!Double.isFinite(fastest)) {
      throw RefusalException.of(
          "limits", "The limits give no speed or acceleration for any axis that moves.");
    }
    return fastest;
  }

  /**
   * Checks the cam and the contact points as a user would, by differences and with geometry of its
   * own.
   */
  public WindingVerification verify() {
    return verify(cam);
  }

  WindingVerification verify(CamTable table) {
    double[] frictions =
        plan.layerList().stream().mapToDouble(layer -> layer.recipe().friction).toArray();
    double[] bands = plan.layerList().stream().mapToDouble(layer -> layer.recipe().band).toArray();
    double[] middles =
        plan.layerList().stream()
            .mapToDouble(
                layer ->
                    plan.mandrel()
                        .surface()
                        .at(
                            (layer.passes().get(0).start().u() + layer.passes().get(0).end().u())
                                / 2)
                        .y())
            .toArray();
    return new WindingVerification(
        Solid.finely(plan.mandrel()),
        new WindingVerification.Job(
            table,
            contacts,
            growths,
            layers,
            frictions,
            bands,
            middles,
            kinematics.axes() == 2 ? Double.NaN : kinematics.reach(),
            kinematics.reach(),
            kinematics.height(),
            tolerance));
  }

  /** Returns the plan's warnings. */
  public List<String> warnings() {
    return plan.warnings();
  }

  /** Returns the summary. */
  public Facts facts() {
    Facts facts =
        Facts.of()
            .with("Rows", cam.rowCount(), "")
            .with("Turns", lastOmega() / 360, "")
            .with("Master speed", cam.masterSpeed().orElseThrow(), "°/s")
            .with("Time", seconds(), "s")
            .with("Fibre length", fibreLength / 1000, "m");

    facts =
        kinematics.axes() == 2
            ? facts
                .with("Fixed X", kinematics.reach(), "mm")
                .with("Shortest free length", freeLengths.getMin(), "mm")
                .with("Longest free length", freeLengths.getMax(), "mm")
            : facts.with("Free length", kinematics.reach(), "mm");
    facts = kinematics.axes() < 4 ? facts.with("Fixed Z", kinematics.height(), "mm") : facts;
    return facts.with("Least clearance", clearance.gap(), "mm");
  }

  /** Returns the slaves against ω, over about the first circuit. */
  public XYChart axesChart() {
    Layer first = plan.layerList().get(0);
    return axesChart(
        "The head's axes over the first circuit",
        0,
        Math.min(
            lastOmega(),
            Math.toDegrees(Step.last(first.steps()).phi() - Step.first(first.steps()).phi())
                / first.circuits()));
  }

  /** Returns the slaves against ω, between two values of it in degrees. */
  public XYChart axesChart(double from, double to) {
    return axesChart("The head's axes against the mandrel's", from, to);
  }

  private XYChart axesChart(String title, double from, double to) {
    Require.positive("to - from", to - Require.between("from", from, 0, lastOmega(), "°"), "°");
    double[] omega = cam.column(cam.master());
    int start = Solve.interval(omega, from);
    int end = Solve.interval(omega, to) + 2;
    Plot plot =
        Plot.of(
            title,
            "Mandrel angle ω (°)",
            kinematics.rolls() ? "Position (mm), roll (°)" : "Position (mm)");
    for (String slave : cam.slaves()) {
      plot =
          plot.line(
              name(slave),
              Arrays.copyOfRange(omega, start, end),
              Arrays.copyOfRange(cam.column(slave), start, end));
    }
    return plot.chart();
  }

  /** Returns the machine in 3D, playing the start of the cam. */
  public Scene scene() {
    return scene.get();
  }

  @Override
  public Report report() {
    return Report.of("Winding motion")
        .withWarnings(warnings())
        .with(facts())
        .with(travels())
        .with(axesChart());
  }

  @Override
  public String toString() {
    return "Winding motion of " + cam.rowCount() + " rows and " + Numbers.text(seconds(), "s");
  }
}
