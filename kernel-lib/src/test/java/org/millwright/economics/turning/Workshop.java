package org.millwright.economics.turning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A seeded random job, with its own arithmetic, which shares nothing with the optimiser. */
final class Workshop {
  static final int LEVELS = 8;

  /** A pass's minutes, and the share of an edge that it uses. */
  record Option(double minutes, double wear) {}

  final double diameter;
  final double stock;
  final double length;
  final double[] life;
  final double[] force;
  final double power;
  final double torque;
  final double mostForce;
  final double mostRpm;
  final double mostFeed;
  final double leastDepth;
  final double mostDepth;
  final double roughness;
  final double rate;
  final double change;
  final double edge;
  final double passTime;
  final double price;
  final TurningObjective objective;
  final double[] spindleSteps = new double[8];
  final double[] feedSteps = new double[6];

  /** Bends the logarithm of life, so that it is no power law. */
  double bend;

  Workshop(long seed) {
    var random = new SplittableRandom(seed);
    diameter = random.nextDouble(30, 200);
    stock = LEVELS * 0.125 * random.nextInt(2, 11);
    length = 40 * Math.pow(30, random.nextDouble());
    double speed = -random.nextDouble(1.7, 7);
    life =
        new double[] {
          15 * Math.pow(random.nextDouble(50, 250), -speed),
          speed,
          -random.nextDouble(0, 2),
          -random.nextDouble(0, 1.1)
        };
    life[0] *= Math.pow(0.25, -life[2]) * Math.pow(2, -life[3]);
    force =
        new double[] {
          random.nextDouble(1200, 2600),
          -random.nextDouble(0, 0.15),
          random.nextDouble(0.7, 0.9),
          random.nextDouble(0.8, 1.2)
        };
    power = random.nextDouble(2, 15);
    torque = random.nextDouble(40, 300);
    mostForce = random.nextDouble(900, 4000);
    mostRpm = random.nextDouble(600, 3000);
    mostFeed = random.nextDouble(0.25, 0.7);
    leastDepth = stock / random.nextDouble(5, 12);
    mostDepth = stock / random.nextDouble(0.9, 3.2);
    roughness = random.nextDouble(0.8, 6);
    rate = random.nextDouble(20, 90);
    change = random.nextDouble(0.5, 4);
    edge = random.nextDouble(1, 12);
    passTime = random.nextDouble(0.02, 0.4);
    price = rate * length * diameter / 2000 + 100;
    objective = TurningObjective.values()[random.nextInt(3)];
    Arrays.setAll(spindleSteps, i -> 40 * Math.pow(mostRpm / 40, i / 7.0));
    Arrays.setAll(feedSteps, i -> 0.05 * Math.pow(mostFeed / 0.05, i / 5.0));
  }

  Lathe lathe(boolean spindleStepped, boolean feedStepped) {
    Lathe lathe =
        Lathe.of("test")
            .withPower(power / 0.8)
            .withEfficiency(80)
            .withTorque(torque)
            .withForce(mostForce);
    lathe =
        spindleStepped ? lathe.withSpindleSteps(spindleSteps) : lathe.withSpindleRange(40, mostRpm);
    lathe = feedStepped ? lathe.withFeedSteps(feedSteps) : lathe.withFeedRange(0.05, mostFeed);
    return spindleStepped || feedStepped ? lathe.withDepthStep(stock / LEVELS) : lathe;
  }

  TurningJob job(Lathe lathe) {
    return TurningJob.of(diameter, diameter - 2 * stock, length)
        .withLathe(lathe)
        .withTool(
            LatheTool.of("carbide")
                .withEdgeCost(edge)
                .withNoseRadius(0.8)
                .withDepthRange(leastDepth, mostDepth))
        .withLifeModel(bend == 0 ? TurningLaw.of(life[0], life[1], life[2], life[3]) : this::life)
        .withForceModel(TurningLaw.of(force[0], force[1], force[2], force[3]))
        .withRoughness(roughness)
        .withHourlyRate(rate)
        .withHandlingTime(1.5)
        .withToolChangeTime(change)
        .withPassTime(passTime)
        .withPrice(price);
  }

  double life(double v, double f, double d) {
    return law(life, v, f, d) * Math.exp(-bend * Math.pow(Math.log(v / 120), 2));
  }

  private static double law(double[] law, double v, double f, double d) {
    return law[0] * Math.pow(v, law[1]) * Math.pow(f, law[2]) * Math.pow(d, law[3]);
  }

  /** Empty if the pass breaks a limit. */
  Optional<Option> option(double at, double d, double rpm, double f, boolean last) {
    double v = Math.PI * at * rpm / 1000;
    double newtons = law(force, v, f, d);
    var option = new Option(length / (rpm * f), length / (rpm * f) / life(v, f, d));
    double worst =
        DoubleStream.of(
                newtons / mostForce,
                newtons * v / 60_000 / power,
                newtons * at / 2000 / torque,
                rpm / mostRpm,
                40 / rpm,
                f / mostFeed,
                0.05 / f,
                d / mostDepth,
                leastDepth / d,
                option.wear(),
                last ? 1000 * f * f / (32 * 0.8) / roughness : 0)
            .max()
            .orElseThrow();
    return worst <= 1 + 1e-9 ? Optional.of(option) : Optional.empty();
  }

  /** The time and the cost of some passes. */
  double[] totals(List<Option> passes) {
    int last = passes.size() - 1;
    double time = 1.5 + passes.size() * passTime + passes.get(last).minutes();
    double used = 0;
    int changes = 0;
    for (Option pass : passes.subList(0, last)) {
      time += pass.minutes();
      used += pass.wear();
      if (used > 1 + 1e-9) {
        changes++;
        used = pass.wear();
      }
    }
    double edges = 1 / Math.floor((1 + 1e-9) / passes.get(last).wear());
    edges += changes > 0 ? changes + 1 : 1 / Math.floor((1 + 1e-9) / used);
    time += edges * change;
    return new double[] {time, time * rate / 60 + edges * edge};
  }

  /** What the objective makes least; always positive. */
  double score(double time, double cost) {
    return switch (objective) {
      case LEAST_TIME -> time;
      case LEAST_COST -> cost;
      case GREATEST_PROFIT_RATE -> cost < price ? time / (price - cost) : Double.POSITIVE_INFINITY;
    };
  }

  /** The best score of every split into levels, with every speed and feed for every pass. */
  double exhaustive(double[] rpms, double[] feeds, int mostPasses) {
    Map<List<Integer>, List<Option>> known = new HashMap<>();
    return search(
        LEVELS,
        new ArrayList<>(),
        mostPasses,
        (from, to) ->
            known.computeIfAbsent(List.of(from, to), key -> options(from, to, rpms, feeds)));
  }

  private double search(
      int level,
      List<Option> passes,
      int most,
      BiFunction<Integer, Integer, List<Option>> options) {
    if (level == 0) {
      double[] totals = totals(passes);
      return score(totals[0], totals[1]);
    }
    double best = Double.POSITIVE_INFINITY;
    for (int to = passes.size() == most - 1 ? 0 : level - 1; to >= 0; to--) {
      for (Option option : options.apply(level, to)) {
        passes.add(option);
        best = Math.min(best, search(to, passes, most, options));
        passes.remove(passes.size() - 1);
      }
    }
    return best;
  }

  /** A setting that is both slower and harder on the edge than another need not be combined. */
  private List<Option> options(int from, int to, double[] rpms, double[] feeds) {
    List<Option> all = new ArrayList<>();
    for (double rpm : rpms) {
      for (double feed : feeds) {
        option(
                diameter - 2 * stock * (LEVELS - from) / LEVELS,
                stock * (from - to) / LEVELS,
                rpm,
                feed,
                to == 0)
            .ifPresent(all::add);
      }
    }
    all.sort(Comparator.comparingDouble(Option::minutes));
    List<Option> kept = new ArrayList<>();
    for (Option option : all) {
      if (kept.isEmpty() || option.wear() < kept.get(kept.size() - 1).wear()) {
        kept.add(option);
      }
    }
    return kept;
  }

  static double[] grid(double from, double to, int count) {
    return IntStream.range(0, count)
        .mapToDouble(i -> from * Math.pow(to / from, i / (count - 1.0)))
        .toArray();
  }

  /** Checks a plan against every limit and total, and returns its score. */
  double audit(TurningPlan plan) {
    List<Option> passes = new ArrayList<>();
    double at = diameter;
    for (TurningPass pass : plan.passes()) {
      assertThat(pass.diameter()).isCloseTo(at, within(1e-9));
      passes.add(
          option(at, pass.depth(), pass.spindle(), pass.feed(), pass.finishing()).orElseThrow());
      at -= 2 * pass.depth();
    }
    assertThat(at).isCloseTo(diameter - 2 * stock, within(1e-9));
    double[] totals = totals(passes);
    assertThat(plan.time()).isCloseTo(totals[0], withinPercentage(1e-6));
    assertThat(plan.cost()).isCloseTo(totals[1], withinPercentage(1e-6));
    return score(totals[0], totals[1]);
  }
}
