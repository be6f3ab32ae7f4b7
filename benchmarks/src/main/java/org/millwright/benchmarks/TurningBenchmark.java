package org.millwright.benchmarks;

import java.util.ArrayList;
import java.util.List;
import org.millwright.data.TableFile;
import org.millwright.economics.turning.Lathe;
import org.millwright.economics.turning.LatheTool;
import org.millwright.economics.turning.TurningJob;
import org.millwright.economics.turning.TurningLaw;
import org.millwright.economics.turning.TurningObjective;
import org.millwright.economics.turning.TurningPass;
import org.millwright.economics.turning.TurningPlan;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import tech.tablesaw.api.Row;

/** The optimum of each job in a file that {@code turning.py} wrote. */
@State(Scope.Thread)
public class TurningBenchmark {
  private record Request(TurningJob job, TurningObjective objective) {
    TurningPlan plan() {
      return job.plan(objective);
    }
  }

  @Param("")
  public String file = "";

  private final List<Request> requests = new ArrayList<>();

  /** Reads the jobs. */
  @Setup
  public void read() {
    for (Row row : TableFile.readTable(file)) {
      requests.add(new Request(job(row), TurningObjective.valueOf(row.getString("objective"))));
    }
  }

  private static TurningJob job(Row row) {
    double diameter = row.getNumber("diameter");
    return TurningJob.of(diameter, diameter - 2 * row.getNumber("stock"), row.getNumber("length"))
        .withLathe(
            Lathe.of("lathe")
                .withPower(row.getNumber("power"))
                .withTorque(row.getNumber("torque"))
                .withForce(row.getNumber("most_force"))
                .withSpindleRange(row.getNumber("least_spindle"), row.getNumber("most_spindle"))
                .withFeedRange(row.getNumber("least_feed"), row.getNumber("most_feed")))
        .withTool(
            LatheTool.of("carbide")
                .withEdgeCost(row.getNumber("edge_cost"))
                .withNoseRadius(row.getNumber("nose_radius"))
                .withDepthRange(row.getNumber("least_depth"), row.getNumber("most_depth")))
        .withLifeModel(law(row, "life"))
        .withForceModel(law(row, "force"))
        .withRoughness(row.getNumber("roughness"))
        .withHourlyRate(row.getNumber("rate"))
        .withHandlingTime(row.getNumber("handling_time"))
        .withToolChangeTime(row.getNumber("change_time"))
        .withPassTime(row.getNumber("pass_time"));
  }

  private static TurningLaw law(Row row, String name) {
    return TurningLaw.of(
        row.getNumber(name),
        row.getNumber(name + "_speed"),
        row.getNumber(name + "_feed"),
        row.getNumber(name + "_depth"));
  }

  /** Plans every job. */
  @Benchmark
  public List<TurningPlan> planAll() {
    return requests.stream().map(Request::plan).toList();
  }

  /** Prints for each job the edges that a part uses, then each pass's spindle, feed and depth. */
  public static void main(String[] arguments) {
    var benchmark = new TurningBenchmark();
    benchmark.file = arguments[0];
    benchmark.read();
    for (TurningPlan plan : benchmark.planAll()) {
      var line = new StringBuilder(plan.roughingEdges() + "\t" + plan.finishingEdges());
      for (TurningPass pass : plan.passes()) {
        line.append("\t" + pass.spindle() + "\t" + pass.feed() + "\t" + pass.depth());
      }
      System.out.println(line);
    }
  }
}
