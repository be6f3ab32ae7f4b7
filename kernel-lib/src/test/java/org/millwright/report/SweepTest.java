package org.millwright.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Phaser;
import org.junit.jupiter.api.Test;
import org.millwright.core.Progress;
import org.millwright.core.internal.Require;
import tech.tablesaw.api.Table;

class SweepTest {
  @Test
  void rowsKeepTheGridsOrderAndAFailedCaseGivesItsReason() {
    Table table =
        Sweep.over("x_mm", -1, 4, 9)
            .and("hand", List.of("left", "right"))
            .run(at -> Math.sqrt(Require.positive("x", at.number("x_mm"), "mm")));

    assertThat(table.columnNames()).containsExactly("x_mm", "hand", "result", "failure");
    assertThat(table.doubleColumn("result").asDoubleArray())
        .containsExactly(Double.NaN, Double.NaN, 2, 2, 3, 3);
    assertThat(table.stringColumn("hand").asList()).startsWith("left", "right", "left");
    assertThat(table.getString(0, "failure")).isEqualTo("x is -1 mm; it must be greater than 0.");
    assertThat(table.stringColumn("failure").countMissing()).isEqualTo(4);
  }

  @Test
  void resultsRecordsAndMapsSpreadOverColumns() {
    record Pair(int teeth, double ratio) {}
    var sweep = Sweep.over("teeth", 18);
    var report =
        Report.of("").with(Facts.of().with("Helix angle", 15, "°")).withWarnings(List.of("Thin."));

    assertThat(sweep.run(at -> new Pair(at.whole("teeth"), 2)).columnNames())
        .containsExactly("teeth", "result_teeth", "ratio", "failure");
    assertThat(sweep.run(at -> Map.of("b", 1, "a", 2)).columnNames()).containsSequence("a", "b");
    Table fromResult = sweep.run(at -> report);
    assertThat(fromResult.doubleColumn("helix_angle_deg").get(0)).isEqualTo(15);
    assertThat(fromResult.getString(0, "warnings")).isEqualTo("Thin.");
  }

  @Test
  void everyCoreWorksAtOnce() {
    int cores = Runtime.getRuntime().availableProcessors();
    var together = new Phaser(cores);

    Table table =
        Sweep.over("i", Sweep.range(0, 1, 2 * cores))
            .run(
                at -> {
                  together.arriveAndAwaitAdvance();
                  return Thread.currentThread().getId();
                });

    assertThat(table.column("result").countUnique()).isEqualTo(cores);
  }

  @Test
  void anInterruptStopsTheCasesThatAreRunning() throws InterruptedException {
    Thread cell = Thread.currentThread();
    var stopped = new CountDownLatch(1);

    assertThatThrownBy(
            () ->
                Sweep.over("i", 1)
                    .run(
                        at -> {
                          try (var progress = Progress.start("Endless", 0)) {
                            cell.interrupt();
                            while (true) {
                              progress.step();
                            }
                          } finally {
                            stopped.countDown();
                          }
                        }))
        .isInstanceOf(CancellationException.class);

    assertThat(Thread.interrupted()).isTrue();
    stopped.await();
  }

  @Test
  void aGridPastTheLimitIsRefusedBeforeItRuns() {
    double[] many = Sweep.range(0, 1, 1001);

    assertThatThrownBy(() -> Sweep.over("a", many).and("b", many))
        .hasMessageContaining("1002001", "1000000");
  }

  @Test
  void noOutputIsLostToAnotherOfItsName() {
    var sweep = Sweep.over("x", 1);
    var twice =
        Report.of("").with(Facts.of().with("Time", 1, "s")).with(Facts.of().with("Time", 2, "s"));

    Table times = sweep.run(at -> twice);
    assertThat(times.doubleColumn("time_s").get(0)).isEqualTo(1);
    assertThat(times.doubleColumn("time_s_again").get(0)).isEqualTo(2);
    assertThat(sweep.run(at -> Map.of("Failure", 1, "result_x", 2, "x", 3)).columnNames())
        .containsExactly("x", "result_Failure", "result_x", "result_result_x", "failure");
  }

  @Test
  void anArrayGivesItsValues() {
    assertThat(Sweep.over("x", 1).run(at -> new double[][] {{1, 2.5}}).getString(0, "result"))
        .isEqualTo("[[1.0, 2.5]]");
  }
}
