package org.millwright.path.winding;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.millwright.core.Progress;

/**
 * Patterns on a surface of revolution, where every circuit is the first one turned about the axis.
 * A dwell makes up the angle between circuits. But a hoop slides off a dome, so where neither end
 * is level the winding angle is trimmed instead.
 */
final class RevolvedPatterns implements Patterns {
  private static final double[] ANCHORS = {0.5, 0.35, 0.65, 0.2, 0.8};
  private static final double PROBE = Math.toRadians(0.02);
  private static final double SMALL_TRIM = Math.toRadians(0.5);
  static final double MAX_TRIM = Math.toRadians(5);
  private static final int SPARE_CIRCUITS = 12;

  private final Recipe recipe;
  private final Surface surface;
  private final DoubleFunction<Passes> planner;
  private final double anchor;
  private final Pass pass;
  private final double passGirth;
  private double gain = Double.NaN;

  RevolvedPatterns(Recipe recipe, Surface surface, AngleLaw law, double from, double to) {
    this.recipe = recipe;
    this.surface = surface;
    this.planner = trim -> new Passes(surface, recipe, law.plus(trim), from, to);
    Passes passes = planner.apply(0);
    // The turnarounds of a cone differ in length, so the middle may lie in one of them.
    double chosen = passes.anchor(ANCHORS[0]);
    Optional<Pass> found = Optional.empty();
    for (int i = 0;
        i < (recipe.kind == Recipe.Kind.GEODESIC ? 0 : ANCHORS.length) && found.isEmpty();
        i++) {
      found = attempt(0, passes.anchor(ANCHORS[i]));
      chosen = found.isPresent() ? passes.anchor(ANCHORS[i]) : chosen;
    }
    this.anchor = chosen;
    this.pass = found.orElseGet(() -> passes.through(anchor));
    this.passGirth = girth(pass);
  }

  private Optional<Pass> attempt(double trim, double through) {
    try {
      return Optional.of(planner.apply(trim).through(through));
    } catch (Obstacle obstacle) {
      return Optional.empty();
    }
  }

  /**
   * The length of the section, square to the fibre, that the bands have to fill where it is
   * longest.
   */
  private double girth(Pass trial) {
    return trial.steps().stream()
        .mapToDouble(step -> girth(step.to().u(), step.to().beta()))
        .max()
        .orElseThrow();
  }

  private double girth(double u, double beta) {
    return Solve.TURN * surface.at(u).radius() * Math.cos(beta);
  }

  private boolean level(Node turningPoint) {
    return surface.at(turningPoint.u()).holdsHoop(recipe.slip());
  }

  private boolean dwells() {
    return level(pass.start()) || level(pass.end());
  }

  @Override
  public int fewest() {
    double circuits = Math.ceil(passGirth / recipe.band);
    Layer.requireSize(circuits, pass.sweep());
    return (int) Math.max(1, circuits);
  }

  @Override
  public Layer.Pattern best() {
    List<Layer.Pattern> found = new ArrayList<>();
    for (int circuits = fewest(); circuits <= fewest() + SPARE_CIRCUITS; circuits++) {
      for (Layer.Pattern pattern : of(circuits)) {
        if (pattern.cover() >= 1 && trim(pattern) <= SMALL_TRIM) {
          return pattern;
        }
        found.add(pattern);
      }
    }
    return found.stream()
        .filter(pattern -> pattern.cover() >= 1)
        .min(Comparator.comparingDouble(this::trim))
        .orElseThrow(RevolvedPatterns::noPattern);
  }

  private static Obstacle noPattern() {
    return new Obstacle(
        Obstacle.Kind.NO_PATTERN,
        "the pattern does not close: a dwell would slide off these ends, and no trim of the angle within 5° does instead");
  }

  private double trim(Layer.Pattern pattern) {
    return Math.abs(pattern.angle() - pass.angle());
  }

  @Override
  public List<Layer.Pattern> of(int circuits) {
    if (dwells()) {
      return Patterns.skips(circuits)
          .mapToObj(skip -> of(circuits, skip))
          .sorted(Comparator.comparingDouble(Layer.Pattern::dwell))
          .toList();
    }
    List<Layer.Pattern> found = new ArrayList<>();
    long below = (long) Math.floor(pass.sweep() / Math.PI * circuits);
    for (int way = -1; way <= 1; way += 2) {
      long places = way < 0 ? below : below + 1;
      while (ArithmeticUtils.gcd(places, circuits) != 1) {
        places += way;
      }
      trimmed(circuits, places).ifPresent(found::add);
    }
    found.sort(Comparator.comparingDouble(this::trim));
    return found;
  }

  @Override
  public Layer.Pattern of(int circuits, int skip) {
    Layer.requireSize(circuits, pass.sweep());
    if (dwells()) {
      return pattern(
          pass,
          passGirth,
          circuits,
          skip,
          Solve.ahead(Solve.TURN * skip / circuits - 2 * pass.sweep()));
    }
    long turns = Math.round(pass.sweep() / Math.PI - skip / (double) circuits);
    return trimmed(circuits, turns * circuits + skip).orElseThrow(RevolvedPatterns::noPattern);
  }

  /** A trimmed pass, if it holds; a geodesic has to stay one. */
  private Optional<Pass> trimmed(double trim) {
    if (!(Math.abs(trim) <= MAX_TRIM)
        || pass.angle() + trim < PROBE
        || pass.angle() + trim > Solve.HOOP - PROBE) {
      return Optional.empty();
    }
    return attempt(trim, anchor)
        .filter(
            trial ->
                trial.first().natural() == pass.first().natural()
                    && trial.second().natural() == pass.second().natural());
  }

  /** Finds, by the secant method, the angle at which a circuit advances by so many places. */
  private Optional<Layer.Pattern> trimmed(int circuits, long places) {
    if (Double.isNaN(gain)) {
      gain =
          trimmed(PROBE)
              .or(() -> trimmed(-PROBE))
              .map(trial -> (trial.sweep() - pass.sweep()) / (trial.angle() - pass.angle()))
              .orElse(0.0);
    }
    double wanted = Math.PI * places / circuits;
    Pass last = pass;
    double slope = gain;
    for (int i = 0; i < 12; i++) {
      Progress.checkInterrupt();
      if (Math.abs(last.sweep() - wanted) < 1e-7) {
        return Optional.of(
            pattern(last, girth(last), circuits, Math.floorMod(places, circuits), 0));
      }
      Optional<Pass> next = trimmed(last.angle() - pass.angle() + (wanted - last.sweep()) / slope);
      if (next.isEmpty()) {
        break;
      }
      slope = (next.get().sweep() - last.sweep()) / (next.get().angle() - last.angle());
      last = next.get();
    }
    return Optional.empty();
  }

  private Layer.Pattern pattern(Pass chosen, double widest, int circuits, int skip, double dwell) {
    double cover = circuits * recipe.band / widest;
    return new Layer.Pattern(
        circuits,
        skip,
        dwell,
        cover,
        chosen.angle(),
        () -> {
          double atSecond = !level(chosen.end()) ? 0 : level(chosen.start()) ? dwell / 2 : dwell;
          List<Step> circuit = new ArrayList<>(chosen.steps());
          circuit.addAll(Step.dwell(surface, chosen.end(), atSecond));
          Step.join(circuit, Step.mirrored(chosen.steps()));
          circuit.addAll(Step.dwell(surface, Step.last(circuit), dwell - atSecond));
          // Each circuit is placed exactly, so that what the trim missed does not add up.
          double advance = Step.last(circuit).phi() - Step.first(circuit).phi();
          double exact = advance + Solve.wrapped(Solve.TURN * skip / circuits - advance);

          double thickness =
              2
                  * recipe.roving.plyThickness(recipe.band)
                  * circuits
                  * recipe.band
                  / girth(anchor, chosen.angle());
          return new Layer(
              recipe,
              surface,
              pass.angle(),
              chosen.angle(),
              List.of(chosen),
              circuits,
              skip,
              dwell,
              cover,
              thickness,
              Step.repeated(circuit, circuits, exact),
              List.of());
        });
  }
}
