package org.millwright.path.winding;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.millwright.core.RefusalException;
import org.millwright.core.internal.Numbers;

/**
 * Turns a recipe into a layer, into the nearest one that holds, or into a refusal with a remedy.
 */
final class LayerPlanner {
  private final Recipe recipe;
  private final Surface surface;
  private final double from;
  private final double to;
  private final AngleLaw law;
  private final double anchorPosition;

  LayerPlanner(Recipe recipe, double growth) {
    this.recipe = recipe;
    Surface bare = recipe.mandrel.surface();
    this.surface = bare.grownTo(growth);
    if (Double.isNaN(recipe.band)) {
      throw RefusalException.of("band", "The winding has no band width; give it with band(mm).");
    }
    double first = Double.isNaN(recipe.from) ? 0 : bare.parameterAt(recipe.from);
    double last = Double.isNaN(recipe.to) ? bare.end() : bare.parameterAt(recipe.to);
    if (recipe.kind == Recipe.Kind.HOOP) {
      double shoulder = Passes.shoulder(bare, first, last, -1);
      last = Passes.shoulder(bare, last, first, 1);
      first = shoulder;
    }
    this.from = bare.advance(first, recipe.band / 2);
    this.to = bare.advance(last, -recipe.band / 2);
    if (to - from < 0.01 && !(recipe.mandrel instanceof Elbow)) {
      throw RefusalException.of(
          "band",
          "band is "
              + Numbers.exact(recipe.band, "mm")
              + "; it must be narrower than the "
              + Numbers.text(bare.at(last).position() - bare.at(first).position(), "mm")
              + " that the layer spans"
              + (recipe.kind == Recipe.Kind.HOOP ? ". A hoop layer stays off the domes." : "."));
    }
    this.anchorPosition =
        recipe.mandrel instanceof Elbow elbow
            ? (elbow.firstEnd() + elbow.bendEnd()) / 2
            : bare.at(new Passes(surface, recipe, AngleLaw.constant(1), from, to).anchor(0.5))
                .position();
    this.law = law();
  }

  private AngleLaw law() {
    if (recipe.kind == Recipe.Kind.HOOP) {
      return AngleLaw.constant(hoopAngle());
    }
    AngleLaw given = recipe.law;
    if (given != null) {
      if (recipe.kind == Recipe.Kind.GEODESIC && !given.isConstant()) {
        throw RefusalException.of(
            "angle",
            "A geodesic cannot follow an angle law; give it one angle, or drop geodesic().");
      }
      return given;
    }
    double sine =
        Math.max(surface.at(from).radius(), surface.at(to).radius())
            / surface.at(surface.parameterAt(anchorPosition)).radius();
    if (recipe.kind != Recipe.Kind.GEODESIC || sine > 0.999) {
      throw RefusalException.of(
          "angle",
          "The winding has no angle; give it with angle(degrees). Only hoop(), and geodesic() between domes, find their own.");
    }
    return AngleLaw.constant(Math.asin(sine * (1 + 1e-6)));
  }

  /** The angle at which each turn lies against the last where they are furthest apart. */
  private double hoopAngle() {
    double girth = 0;
    for (int i = 0; i <= 400; i++) {
      Section section = surface.at(from + (to - from) * i / 400);
      double ratio =
          section.radius() * (recipe.mandrel instanceof Elbow elbow ? 1 / elbow.bendRadius() : 0);
      girth = Math.max(girth, Solve.TURN * section.radius() * Math.sqrt((1 + ratio) / (1 - ratio)));
    }
    if (!(recipe.band < girth / 2)) {
      throw RefusalException.of(
          "band",
          "band is "
              + Numbers.exact(recipe.band, "mm")
              + "; that is too wide for a hoop layer on this mandrel.");
    }
    return Math.acos(0.999 * recipe.band / girth);
  }

  private double wanted() {
    return law.at(anchorPosition);
  }

  private Patterns patterns(double degrees) {
    AngleLaw shifted = Double.isNaN(degrees) ? law : law.plus(Math.toRadians(degrees) - wanted());
    Layer.requireFewTurns(leastTurns(shifted));
    return recipe.mandrel instanceof Elbow elbow
        ? new ElbowPatterns(recipe, elbow, surface, shifted, from, to)
        : new RevolvedPatterns(recipe, surface, shifted, from, to);
  }

  /** How many turns the layer takes at the least, found without tracing them; 0 if not known. */
  double leastTurns() {
    return leastTurns(law);
  }

  /** On any radius, two plies with no gap take 2 sin α turns for each band's width of length. */
  private double leastTurns(AngleLaw angles) {
    if (recipe.circuits > 0 || recipe.kind == Recipe.Kind.GEODESIC || !angles.isConstant()) {
      return 0;
    }
    double length = surface.at(to).position() - surface.at(from).position();
    if (recipe.mandrel instanceof Elbow elbow) {
      // The outside of the bend has to be covered too.
      length += Math.toRadians(elbow.bendAngle()) * elbow.pipeRadius();
    }
    double trim = recipe.kind == Recipe.Kind.HOOP ? 0 : RevolvedPatterns.MAX_TRIM;
    return 2 * length * Math.max(0, Math.sin(angles.at(anchorPosition) - trim)) / recipe.band;
  }

  private Layer.Pattern chosen(Patterns patterns) {
    return recipe.circuits == 0 ? patterns.best() : patterns.of(recipe.circuits, recipe.skip);
  }

  private boolean works(double degrees) {
    return Obstacle.absent(() -> chosen(patterns(degrees)));
  }

  /**
   * The patterns at the wanted angle or, where the recipe yields and that slips, at the nearest.
   */
  Patterns patternsThatHold() {
    try {
      Patterns patterns = patterns(Double.NaN);
      chosen(patterns);
      return patterns;
    } catch (Obstacle obstacle) {
      if (!mayYield(obstacle)) {
        throw obstacle;
      }
      return patterns(nearestAngle(10).orElseThrow(() -> obstacle));
    }
  }

  private boolean mayYield(Obstacle obstacle) {
    if (!recipe.yields
        || recipe.kind == Recipe.Kind.HOOP
        || obstacle.kind() == Obstacle.Kind.TOO_LONG) {
      return false;
    }
    // Ends that are too short for an angle that holds are the mandrel's fault, and not the angle's.
    return recipe.mandrel instanceof Elbow
        ? recipe.kind == Recipe.Kind.HELD
            && ElbowPatterns.demand(surface.at(anchorPosition), wanted()) > recipe.slip()
        : obstacle.kind() != Obstacle.Kind.BRIDGES;
  }

  private OptionalDouble nearestAngle(int perDegree) {
    return Solve.nearest(Math.toDegrees(wanted()), AngleLaw.LEAST, 89, perDegree, 4, this::works);
  }

  /** Plans the layer, or throws an {@link Obstacle}. */
  Layer attempt() {
    Layer layer = chosen(patternsThatHold()).layer().get();
    return layer.revised(wanted(), warnings(layer));
  }

  private boolean worksWith(Consumer<Recipe> change) {
    try {
      return new LayerPlanner(recipe.with(change), surface.growth()).works(Double.NaN);
    } catch (RefusalException refused) {
      return false;
    }
  }

  private OptionalDouble nearestEnd(Elbow elbow, double shorter) {
    double longest =
        Math.min(
            Mandrel.MAX_SIZE,
            shorter + recipe.band + elbow.pipeRadius() * (1 + 10 / recipe.friction));
    DoubleFunction<Elbow> longer =
        length ->
            elbow.withStraightEnds(
                Math.max(length, elbow.firstEnd()), Math.max(length, elbow.secondEnd()));
    return Solve.nearest(
        shorter,
        shorter,
        longest,
        10,
        longest / 8,
        length -> worksWith(copy -> copy.mandrel = longer.apply(length)));
  }

  /** Looks for one input whose change removes an obstacle. */
  RefusalException refusal(Obstacle obstacle) {
    if (obstacle.kind() == Obstacle.Kind.TOO_LONG && recipe.circuits > 0) {
      return RefusalException.of(
          "circuits", "circuits is " + recipe.circuits + ", and " + obstacle.reason() + ".");
    }
    if (obstacle.kind() == Obstacle.Kind.TOO_LONG) {
      return RefusalException.of(
          "band",
          "band is "
              + Numbers.exact(recipe.band, "mm")
              + ", and "
              + obstacle.reason()
              + ". Use a wider band or a lower angle.");
    }
    if (obstacle.kind() == Obstacle.Kind.NO_PATTERN && recipe.circuits > 0) {
      return RefusalException.of(
          "skip",
          "With "
              + recipe.circuits
              + " circuits and a skip of "
              + recipe.skip
              + ", "
              + obstacle.reason()
              + ". Choose one from patterns().");
    }
    if (obstacle.kind() == Obstacle.Kind.NO_ROOM_TO_TURN
        && recipe.mandrel instanceof Elbow elbow
        && Double.isNaN(recipe.from)
        && law.isConstant()) {
      double shorter = Math.min(elbow.firstEnd(), elbow.secondEnd());
      OptionalDouble end = nearestEnd(elbow, shorter);
      if (end.isPresent()) {
        return obstacle.refusal(
            "straightLength",
            shorter,
            end.getAsDouble(),
            "mm",
            " A steeper angle or more friction needs less.");
      }
    }
    String advice =
        obstacle.kind() == Obstacle.Kind.BRIDGES || recipe.yields
            ? ""
            : " Or ask for nearestThatHolds().";
    OptionalDouble angle =
        recipe.kind != Recipe.Kind.HOOP && law.isConstant()
            ? nearestAngle(10)
            : OptionalDouble.empty();
    if (angle.isPresent()) {
      return obstacle.refusal(
          "angle",
          Math.rint(Math.toDegrees(wanted()) * 1e4) / 1e4,
          angle.getAsDouble(),
          "°",
          advice);
    }
    OptionalDouble friction =
        Solve.nearest(
            recipe.friction,
            recipe.friction,
            1,
            1000,
            0.2,
            value -> worksWith(copy -> copy.friction = value));
    if (friction.isPresent()) {
      return obstacle.refusal("friction", recipe.friction, friction.getAsDouble(), "", advice);
    }
    return RefusalException.of(
        "angle",
        "This layer cannot be wound: "
            + obstacle.reason()
            + ". No other angle or friction mends that; change the mandrel or the path, or wind a part of it with between(from, to).");
  }

  private List<String> warnings(Layer layer) {
    List<String> warnings = new ArrayList<>();
    DoubleSummaryStatistics held = layer.heldAngles();
    double change = Math.abs(layer.angle() - layer.wanted());
    double shift = Math.abs(layer.wanted() - wanted());
    boolean forced =
        layer.passes().stream().anyMatch(pass -> pass.first().forced() || pass.second().forced());
    if (layer.demand() > recipe.slip()
        || forced
        || (shift > 1e-9 && law.isConstant())
        || shift > Math.toRadians(5)) {
      String asked =
          law.isConstant() ? "An angle of " + degrees(Math.toDegrees(wanted())) : "The angle law";
      warnings.add(
          asked
              + " would slip with a friction of "
              + Numbers.text(recipe.friction)
              + ". This is the nearest path that holds: "
              + degrees(Math.toDegrees(layer.angle()))
              + (recipe.mandrel instanceof Elbow && law.isConstant()
                  ? " at the centre line"
                  : " in the middle")
              + (held.getMax() - held.getMin() < 0.01
                  ? "."
                  : ", and from "
                      + degrees(held.getMin())
                      + " to "
                      + degrees(held.getMax())
                      + " until it turns round.")
              + (forced ? " It starts to turn before it reaches a dome." : "")
              + (shift > 1e-9 && recipe.mandrel instanceof Elbow
                  ? " Longer straight ends may keep it nearer."
                  : ""));
    } else if (change > Math.toRadians(0.5)) {
      warnings.add(
          "The angle is trimmed from "
              + degrees(Math.toDegrees(layer.wanted()))
              + " to "
              + degrees(Math.toDegrees(layer.angle()))
              + " to close the pattern, since a dwell would slide off these ends.");
    }
    if (layer.cover() < 1) {
      warnings.add(
          "Too few circuits leave gaps of up to "
              + Numbers.significant(recipe.band / layer.cover() - recipe.band, 3)
              + " mm between the bands.");
    }
    Pass pass = layer.passes().get(0);
    double[] bare = {pass.start().u() - from, to - pass.end().u()};
    for (int end = 0; end < 2; end++) {
      if (bare[end] > recipe.band / 2) {
        Section section = surface.at(end == 0 ? pass.start().u() : pass.end().u());
        warnings.add(
            "The fibre turns round at radius "
                + Numbers.significant(section.radius(), 4)
                + " mm, and leaves about "
                + Numbers.significant(bare[end] * section.speed(), 2)
                + " mm of the "
                + (end == 0 ? "first" : "second")
                + " end bare.");
      }
    }
    if (recipe.mandrel instanceof Elbow) {
      if (recipe.kind == Recipe.Kind.GEODESIC) {
        warnings.add(
            "Geodesics leave the bend at different angles, so they may leave gaps on the straight ends; see coverageMap().");
      }
      if (held.getMin() < 60) {
        warnings.add(
            "The angle falls to "
                + degrees(held.getMin())
                + "; in the published elbow trials, wet glass slid below 60°.");
      }
    }
    return warnings;
  }

  private static String degrees(double angle) {
    return Numbers.significant(angle, 4) + "°";
  }
}
