package org.millwright.economics.turning;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.millwright.core.RefusalException;
import org.millwright.economics.turning.internal.Behaviour;
import org.millwright.economics.turning.internal.Limit;
import org.millwright.economics.turning.internal.Measure;
import org.millwright.economics.turning.internal.Problem;
import org.millwright.economics.turning.internal.Weights;

/** A job with nothing missing: its tools, their models, and the problem that they make. */
record Setup(Order order, Lathe lathe, Station roughing, Station finishing, Problem problem) {
  static final Limit EDGE_LIFE =
      Limit.of("edge life", Measure.WEAR, Limit.Kind.AT_MOST, Limit.Scope.ALL, 1);

  /** A tool in the work. */
  record Station(LatheTool tool, Modelled life, Modelled force, @Nullable Modelled roughness) {
    List<Modelled> models() {
      return roughness == null ? List.of(life, force) : List.of(life, force, roughness);
    }

    Behaviour behaviour(boolean withRoughness) {
      return new Behaviour(
          life.response(),
          force.response(),
          withRoughness && roughness != null ? roughness.response() : null);
    }
  }

  static Setup of(Order order) {
    Shop.refuseIfAny(missing(order));
    Lathe lathe = Objects.requireNonNull(order.lathe);
    Station roughing = resolve(order, false);
    Station finishing = resolve(order, true);
    boolean smooth = !Double.isNaN(order.roughness);
    List<Limit> limits = new ArrayList<>(lathe.limits());
    if (smooth) {
      if (finishing.roughness() == null) {
        Shop.refuseIfAny(List.of("the finishing tool's withNoseRadius, or withRoughnessModel"));
      }
      limits.add(
          Limit.of(
              "roughness",
              Measure.ROUGHNESS,
              Limit.Kind.AT_MOST,
              Limit.Scope.FINISHING,
              order.roughness));
    }
    limits.addAll(roughing.tool().limits("roughing tool", Limit.Scope.ROUGHING));
    limits.addAll(finishing.tool().limits("finishing tool", Limit.Scope.FINISHING));
    order.ranges.forEach((variable, span) -> limits.addAll(variable.limits(span)));
    limits.addAll(tested(order, roughing, Limit.Scope.ROUGHING));
    limits.addAll(tested(order, finishing, Limit.Scope.FINISHING));
    limits.add(EDGE_LIFE);
    double stock = (order.diameter - order.finishedDiameter) / 2;
    var problem =
        new Problem(
            order.diameter,
            stock,
            order.length,
            roughing.behaviour(false),
            finishing.behaviour(smooth),
            List.copyOf(limits));
    return new Setup(order, lathe, roughing, finishing, problem);
  }

  Station station(boolean isFinishing) {
    return isFinishing ? finishing : roughing;
  }

  Setup with(Problem other) {
    return new Setup(order, lathe, roughing, finishing, other);
  }

  /** The weights that minimise money × cost + minutes × time. */
  Weights weights(double money, double minutes) {
    Shop shop = order.shop;
    double change = minutes * shop.of(Shop.Item.TOOL_CHANGE_TIME);
    return new Weights(
        money * shop.perMinute(Shop.Item.HOURLY_RATE) + minutes,
        money * shop.perMinute(Shop.Item.FINISHING_RATE) + minutes,
        money * shop.changeCost(roughing.tool().edgeCost()) + change,
        money * shop.changeCost(finishing.tool().edgeCost()) + change,
        (money * shop.perMinute(Shop.Item.HANDLING_RATE) + minutes) * shop.of(Shop.Item.PASS_TIME));
  }

  private static List<String> missing(Order order) {
    List<String> missing = new ArrayList<>();
    if (order.work == null
        && !(order.models.containsKey(Quantity.LIFE) && order.models.containsKey(Quantity.FORCE))) {
      missing.add("withWork, or both withLifeModel and withForceModel");
    }
    Lathe lathe = order.lathe;
    if (lathe == null) {
      missing.add("withLathe");
    } else {
      addUnless(lathe.has(Measure.POWER), "the lathe's withPower", missing);
      addUnless(
          lathe.has(Measure.SPINDLE), "the lathe's withSpindleRange or withSpindleSteps", missing);
      addUnless(lathe.has(Measure.FEED), "the lathe's withFeedRange or withFeedSteps", missing);
    }
    addUnless(order.tool != null, "withTool", missing);
    Tested.Span passes = order.ranges.get(TurningVariable.PASSES);
    for (boolean finishing : new boolean[] {false, true}) {
      LatheTool tool = order.tool(finishing);
      if (tool != null) {
        addUnless(
            !Double.isNaN(tool.edgeCost()), "withEdgeCost for the tool " + tool.name(), missing);
        boolean bounded =
            (passes != null && passes.max() == 1)
                || order.ranges.containsKey(
                    finishing ? TurningVariable.FINISHING_DEPTH : TurningVariable.ROUGHING_DEPTH)
                || tool.limits("", Limit.Scope.ALL).stream()
                        .filter(limit -> limit.measure() == Measure.DEPTH)
                        .count()
                    == 2;
        addUnless(bounded, "withDepthRange for the tool " + tool.name(), missing);
      }
    }
    missing.addAll(
        order.shop.missing(
            Shop.Item.HOURLY_RATE, Shop.Item.HANDLING_TIME, Shop.Item.TOOL_CHANGE_TIME));
    return missing.stream().distinct().toList();
  }

  private static void addUnless(boolean given, String call, List<String> missing) {
    if (!given) {
      missing.add(call);
    }
  }

  private static Station resolve(Order order, boolean finishing) {
    LatheTool tool = Objects.requireNonNull(order.tool(finishing));
    TurningModel life = finishing ? order.finishingLife : order.models.get(Quantity.LIFE);
    if (life == null) {
      life = Objects.requireNonNull(order.work).pair(tool, order.wet).life();
    }
    TurningModel force =
        model(order, tool, Quantity.FORCE)
            .orElseThrow(
                () ->
                    RefusalException.of(
                        "force",
                        "There is no basis for the cutting force of "
                            + order.work
                            + ". Give the job withForceModel, or the material kc11 and mc."));
    Optional<TurningModel> roughness =
        finishing ? model(order, tool, Quantity.ROUGHNESS) : Optional.empty();
    if (finishing && roughness.isEmpty() && !Double.isNaN(tool.noseRadius())) {
      roughness = Optional.of(Estimator.idealRoughness(tool.noseRadius()));
    }
    return new Station(
        tool,
        Modelled.of(Quantity.LIFE, life),
        Modelled.of(Quantity.FORCE, force),
        roughness.map(model -> Modelled.of(Quantity.ROUGHNESS, model)).orElse(null));
  }

  private static Optional<TurningModel> model(Order order, LatheTool tool, Quantity quantity) {
    return Optional.ofNullable(order.models.get(quantity))
        .or(
            () ->
                Optional.ofNullable(order.work)
                    .flatMap(work -> work.estimator(tool, order.wet).law(quantity)));
  }

  /** The tightest ends of the tested ranges that the search must keep to. */
  private static List<Limit> tested(Order order, Station station, Limit.Scope scope) {
    List<Limit> limits = new ArrayList<>();
    for (Measure measure : Tested.CONDITIONS) {
      double min = 0;
      double max = Double.POSITIVE_INFINITY;
      for (Modelled model : station.models()) {
        for (Basis basis : model.bases()) {
          Tested.Span span = basis.tested().span(measure).orElse(null);
          if (span != null && span.min() < span.max() && (order.testedOnly || model.isConfined())) {
            min = Math.max(min, span.min());
            max = Math.min(max, span.max());
          }
        }
      }
      String name =
          "%s tested " + Tested.name(measure) + " in " + scope.name().toLowerCase(Locale.ROOT);
      limits.addAll(Ranges.limits(name, measure, scope, new Tested.Span(min, max)));
    }
    return limits;
  }
}
