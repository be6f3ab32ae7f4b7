package org.millwright.path.winding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.millwright.core.Progress;
import org.millwright.core.RefusalException;
import org.millwright.core.internal.Require;

/**
 * Layers on one mandrel, wound with one unbroken fibre.
 *
 * <pre>{@code
 * var band = Winding.on(vessel).band(8);
 * var plan = WindingLayup.of(band.geodesic(), band.hoop()).times(2).plan();
 * }</pre>
 *
 * <p>After each layer the whole mandrel grows by that layer's mean thickness, and the next is
 * planned on the grown surface. Every layer is wound, or the lay-up is refused with the layer's
 * number.
 */
public final class WindingLayup {
  private static final int MAX_LAYERS = 100;
  private static final int MAX_TURNS = 10_000;
  private static final int MAX_STEPS = 2_000_000;

  private final List<Recipe> recipes;

  WindingLayup(List<Recipe> recipes) {
    Require.count("layers", recipes.size(), 1, MAX_LAYERS);
    this.recipes = List.copyOf(recipes);
    for (int i = 1; i < recipes.size(); i++) {
      if (!recipes.get(i).mandrel.surface().sameShape(recipes.get(0).mandrel.surface())) {
        throw RefusalException.of(
            "layers",
            "Layer "
                + (i + 1)
                + " is on another mandrel than layer 1: "
                + recipes.get(i).mandrel
                + ".");
      }
    }
  }

  /** Returns a lay-up of 1 to 100 layers, from the inside out. */
  public static WindingLayup of(Winding... layers) {
    return new WindingLayup(Arrays.stream(layers).map(Winding::recipe).toList());
  }

  /** Returns a copy that winds all its layers so many times over. */
  public WindingLayup times(int count) {
    Require.count("count", count, 1, MAX_LAYERS / recipes.size());
    return new WindingLayup(
        Collections.nCopies(count, recipes).stream().flatMap(List::stream).toList());
  }

  WindingLayup on(Mandrel mandrel) {
    return new WindingLayup(
        recipes.stream().map(recipe -> recipe.with(copy -> copy.mandrel = mandrel)).toList());
  }

  /**
   * Plans the layers and the transitions between them.
   *
   * @throws RefusalException if one cannot be wound
   */
  public WindingPlan plan() {
    return plan(true);
  }

  /** Without {@code explain}, a layer that fails throws its {@link Obstacle}, which is quicker. */
  WindingPlan plan(boolean explain) {
    refuseIfPlainlyTooLong();
    List<Layer> layers = new ArrayList<>();
    List<Course> links = new ArrayList<>();
    // How far each layer is turned, to start where the transition to it ends.
    double[] turns = new double[recipes.size()];
    long steps = 0;
    double growth = 0;
    try (var progress = Progress.start("Planning the winding", recipes.size())) {
      for (Recipe recipe : recipes) {
        int number = layers.size() + 1;
        Layer layer = layer(recipe, growth, number, explain);
        if (number > 1) {
          Layer before = layers.get(number - 2);
          Course link =
              transition(
                  before, Step.last(before.steps()).turned(turns[number - 2]), layer, number);
          links.add(link);
          turns[number - 1] = Step.last(link.steps).phi() - Step.first(layer.steps()).phi();
        }
        layers.add(layer);
        growth += layer.thickness();
        // A winding that repeats is counted for all its layers at its first.
        if (recipes.indexOf(recipe) == number - 1) {
          steps += (long) layer.steps().size() * Collections.frequency(recipes, recipe);
        }
        if (steps > MAX_STEPS) {
          throw tooLong("over " + MAX_STEPS + " steps of fibre, each of 2° or less");
        }

        progress.step();
      }
    }
    List<Course> courses = new ArrayList<>();
    for (int i = 0; i < layers.size(); i++) {
      Layer layer = layers.get(i);
      if (i > 0) {
        courses.add(links.get(i - 1));
      }
      courses.add(
          new Course(
              recipes.get(i),
              layer.surface(),
              i == 0 ? layer.steps() : Step.turned(layer.steps(), turns[i]),
              i + 1));
    }
    return new WindingPlan(this, layers, new Fibre(courses));
  }

  private void refuseIfPlainlyTooLong() {
    double turns = 0;
    for (int number = 1; number <= recipes.size() && recipes.size() > 1; number++) {
      try {
        turns += new LayerPlanner(recipes.get(number - 1), 0).leastTurns();
      } catch (RefusalException refusal) {
        // Planning refuses that layer in its turn, with its number.
        return;
      }
      if (turns > MAX_TURNS) {
        throw tooLong("over " + MAX_TURNS + " turns by layer " + number);
      }
    }
  }

  private static RefusalException tooLong(String size) {
    return RefusalException.of(
        "layers", "The lay-up is too long, with " + size + "; wind it in two jobs.");
  }

  private Layer layer(Recipe recipe, double growth, int number, boolean explain) {
    try {
      if (recipe.mandrel instanceof Elbow elbow
          && elbow.pipeRadius() + growth >= elbow.bendRadius()) {
        throw RefusalException.of(
            "layers", "The layers beneath have filled the inside of the bend.");
      }
      var planner = new LayerPlanner(recipe, growth);
      try {
        return planner.attempt();
      } catch (Obstacle obstacle) {
        throw explain ? planner.refusal(obstacle) : obstacle;
      }
    } catch (RefusalException refusal) {
      throw recipes.size() == 1
          ? refusal
          : RefusalException.of(
              refusal.input(),
              "Layer " + number + ": " + refusal.getMessage(),
              refusal.nearest().orElse(Double.NaN));
    }
  }

  private static Course transition(Layer before, Node end, Layer after, int number) {
    try {
      return Transition.between(before, end, after, number);
    } catch (Obstacle obstacle) {
      throw RefusalException.of(
          "layers",
          "No transition leads from layer "
              + (number - 1)
              + " to layer "
              + number
              + ": "
              + obstacle.reason()
              + ". Wind them as two jobs.",
          obstacle);
    }
  }

  @Override
  public String toString() {
    return "Lay-up of " + recipes.size() + " layers, not yet planned, on " + recipes.get(0).mandrel;
  }
}
