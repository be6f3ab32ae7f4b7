package org.millwright.economics.turning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.millwright.core.Progress;
import org.millwright.core.RefusalException;
import org.millwright.core.internal.Numbers;
import org.millwright.economics.turning.internal.Limit;
import org.millwright.economics.turning.internal.Measure;
import org.millwright.economics.turning.internal.Problem;
import org.millwright.report.Rows;
import tech.tablesaw.api.Table;

/** What a plan would save if each of its limits in turn were eased. */
record Easing(TurningPlan plan, Schedule schedule) {
  private static final double SHARE = 0.1;

  private record Eased(Limit limit, double time, double cost, double gain) {}

  Table table() {
    Problem problem = schedule.setup.problem();
    List<Eased> all = new ArrayList<>();
    try (var progress = Progress.start("Easing each limit", problem.limits().size())) {
      for (Limit limit : problem.limits()) {
        try {
          TurningPlan other =
              plan.replanned(problem.with(limit, limit.isInequality() ? easier(limit) : null))
                  .filter(found -> plan.gain(found) > 1e-7)
                  .orElse(plan);
          all.add(
              new Eased(
                  limit, plan.time() - other.time(), plan.cost() - other.cost(), plan.gain(other)));
        } catch (RefusalException modelFailsThere) {
          all.add(new Eased(limit, Double.NaN, Double.NaN, Double.NaN));
        }
        progress.step();
      }
    }
    all.sort(
        Comparator.comparingDouble((Eased eased) -> -eased.gain())
            .thenComparing(eased -> !schedule.isAt(eased.limit())));
    var rows =
        Rows.of(
            "Limits, and what easing each would save",
            "limit",
            "value",
            "reached",
            "unit",
            "binds",
            "eased_to",
            "time_saved_min",
            "cost_saved",
            "gain_percent");
    for (Eased eased : all) {
      Limit limit = eased.limit();
      boolean steps = limit.kind() == Limit.Kind.STEPS;
      rows.add(
          limit.name(),
          limit.steps().isEmpty() ? limit.value() : Double.NaN,
          steps ? Double.NaN : schedule.usage(limit),
          limit.measure() == Measure.WEAR ? "of life" : limit.measure().unit(),
          schedule.isAt(limit) || (steps && eased.gain() > 0),
          limit.isInequality() ? Numbers.text(easier(limit).value()) : "free",
          tidy(eased.time(), plan.time()),
          tidy(eased.cost(), plan.cost()),
          tidy(100 * eased.gain(), 100));
    }
    return rows.table();
  }

  /** Rounds a saving to the sixth digit of the whole, below which the search is not sure. */
  private static double tidy(double saving, double whole) {
    double unit = Math.pow(10, Math.floor(Math.log10(whole)) - 5);
    return Double.isNaN(saving)
        ? saving
        : Double.parseDouble(Numbers.significant(Math.rint(saving / unit) * unit, 12));
  }

  private static Limit easier(Limit limit) {
    int sign = limit.kind() == Limit.Kind.AT_MOST ? 1 : -1;
    return limit.withValue(
        limit.measure() == Measure.PASSES
            ? limit.value() + sign
            : limit.value() * (1 + sign * SHARE));
  }
}
