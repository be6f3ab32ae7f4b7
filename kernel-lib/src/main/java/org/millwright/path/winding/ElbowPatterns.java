package org.millwright.path.winding;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.millwright.core.Progress;
import org.millwright.core.internal.Numbers;

/**
 * Patterns on an elbow. A torus looks the same all along its bend, so the passes are one curve
 * moved along it in equal steps of its pitch. Each meets the straight ends at a different place,
 * and so has turnarounds and dwells of its own. The ways back are the mirror images, which puts
 * every crossing of the outside on one line.
 */
final class ElbowPatterns implements Patterns {
  private final Recipe recipe;
  private final Surface surface;
  private final AngleLaw law;
  private final Passes planner;
  private final double middle;
  private final double angle;
  private final Surface torus;
  private final Tracer turn;
  private final Map<Integer, List<Pass>> planned = new HashMap<>();

  ElbowPatterns(Recipe recipe, Elbow elbow, Surface surface, AngleLaw law, double from, double to) {
    this.recipe = recipe;
    this.surface = surface;
    this.law = law;
    this.planner = new Passes(surface, recipe, law, from, to);
    this.middle = (elbow.firstEnd() + elbow.bendEnd()) / 2;
    this.angle = law.at(middle);
    Section section = surface.at(middle);
    if (recipe.kind != Recipe.Kind.GEODESIC && law.isConstant()) {
      planner.requireDemand(demand(section, angle));
    }
    this.torus =
        new Surface(
            List.of(
                new Span.Pipe(
                    0, 0, 0, section.radius(), section.bend(), 1e4 * section.radius(), 0)));
    this.turn = new Tracer(torus, 0, new Node(0, Solve.HOOP, angle, 0, 0, 0), 1, 0);
    if (!turn.steer(new Passes(torus, recipe, AngleLaw.constant(angle), 0, 0).hold(1))
        .runRound(Solve.HOOP + Solve.TURN)) {
      throw Passes.bridges(section);
    }
    Passes.requireHolds(torus, turn.steps(), recipe.friction);
    if (from >= elbow.firstEnd() || to <= elbow.bendEnd()) {
      throw new Obstacle(
          Obstacle.Kind.NO_ROOM_TO_TURN,
          "a straight end is too short for the fibre to turn round on: half the band alone takes "
              + Numbers.text(recipe.band / 2, "mm"));
    }
  }

  /** The most slip that a constant angle needs round a section of the bend. */
  static double demand(Section section, double angle) {
    double most =
        IntStream.rangeClosed(0, 360)
            .mapToDouble(i -> Math.abs(section.slip(Math.PI * i / 360, angle, 0)))
            .max()
            .orElseThrow();
    if (!Double.isFinite(most)) {
      throw Passes.bridges(section);
    }
    return most;
  }

  private List<Pass> passes(int circuits) {
    return planned.computeIfAbsent(
        circuits,
        count -> {
          double pitch = turn.node().u();
          Layer.requireSize(count, Solve.TURN * surface.end() / pitch);
          List<Pass> passes = new ArrayList<>();
          for (int k = 0; k < count; k++) {
            Progress.checkInterrupt();
            Node node = turn.branch(turn.arcAt(pitch * k / count)).node();
            passes.add(planner.through(middle, node.phi(), node.beta()));
          }
          return passes;
        });
  }

  /** The widest distance between one turn of the curve and the next, square to the fibre. */
  private double turnSpacing() {
    Section section = torus.at(0);
    List<Node> nodes = new ArrayList<>(Step.crossings(turn.steps(), 0));
    turn.steps().forEach(step -> nodes.add(step.to()));
    return turn.node().u()
        * nodes.stream()
            .mapToDouble(node -> section.stretch(Math.cos(node.phi())) * Math.sin(node.beta()))
            .max()
            .orElseThrow();
  }

  /** The widest spacing of passes on the bend. Under a varying law it has to be measured. */
  private double spacing(int circuits) {
    if (law.isConstant()) {
      return turnSpacing() / circuits;
    }
    double widest = 0;
    for (int line = 0; line < 36; line++) {
      double phi = Solve.TURN * line / 36;
      List<Node> nodes =
          passes(circuits).stream()
              .flatMap(pass -> Step.crossings(pass.steps(), phi).stream())
              .sorted(Comparator.comparingDouble(Node::u))
              .toList();
      for (int i = 1; i < nodes.size(); i++) {
        Node a = nodes.get(i - 1);
        Node b = nodes.get(i);
        Section section = surface.at(surface.at(a.u()).bend() > 0 ? a.u() : b.u());
        if (section.bend() > 0 || (a.u() < middle && b.u() > middle)) {
          widest =
              Math.max(
                  widest,
                  (b.u() - a.u())
                      * torus.at(0).stretch(Math.cos(phi))
                      * Math.sin((a.beta() + b.beta()) / 2));
        }
      }
    }
    return widest;
  }

  @Override
  public int fewest() {
    int circuits = (int) Math.ceil(turnSpacing() / recipe.band);
    while (spacing(circuits) > recipe.band) {
      circuits = Math.max(circuits + 1, (int) (circuits * spacing(circuits) / recipe.band));
    }
    return circuits;
  }

  @Override
  public List<Layer.Pattern> of(int circuits) {
    return patterns(circuits, Patterns.skips(circuits)).stream()
        .sorted(Comparator.comparingDouble(Layer.Pattern::dwell))
        .toList();
  }

  @Override
  public Layer.Pattern of(int circuits, int skip) {
    return patterns(circuits, IntStream.of(skip)).get(0);
  }

  /**
   * Pass k comes back as the image of pass c − k, and goes out again as pass k + skip. The dwells
   * at the second end depend on c alone, and those at the first on c + skip.
   */
  private List<Layer.Pattern> patterns(int circuits, IntStream skips) {
    List<Pass> passes = passes(circuits);
    double[] first = new double[circuits];
    double[] second = new double[circuits];
    for (int c = 0; c < circuits; c++) {
      for (int k = 0; k < circuits; k++) {
        Pass other = passes.get(Math.floorMod(c - k, circuits));
        first[c] += Solve.ahead(passes.get(k).start().phi() + other.start().phi());
        second[c] += Solve.ahead(-passes.get(k).end().phi() - other.end().phi());
      }
    }
    double cover = recipe.band / spacing(circuits);
    return skips
        .mapToObj(
            skip -> {
              IntToDoubleFunction dwell =
                  c -> (second[c] + first[(c + skip) % circuits]) / circuits;
              int best =
                  IntStream.range(0, circuits)
                      .boxed()
                      .min(Comparator.comparingDouble(dwell::applyAsDouble))
                      .orElseThrow();
              double mean = dwell.applyAsDouble(best);
              return new Layer.Pattern(
                  circuits, skip, mean, cover, angle, () -> layer(passes, skip, best, mean, cover));
            })
        .toList();
  }

  private Layer layer(List<Pass> passes, int skip, int pairing, double dwell, double cover) {
    int circuits = passes.size();
    var steps = new JoinedSteps();
    for (int i = 0, k = 0; i < circuits; i++, k = (k + skip) % circuits) {
      dwellThenJoin(steps, passes.get(k).steps());
      dwellThenJoin(steps, Step.mirrored(passes.get(Math.floorMod(pairing - k, circuits)).steps()));
    }
    dwellTo(steps, Step.first(steps));
    double thickness =
        2
            * recipe.roving.plyThickness(recipe.band)
            * recipe.band
            * circuits
            * turn.length()
            / (turn.node().u() * Solve.TURN * torus.at(0).radius());
    return new Layer(
        recipe, surface, angle, angle, passes, circuits, skip, dwell, cover, thickness, steps,
        List.of());
  }

  private void dwellThenJoin(JoinedSteps steps, List<Step> pass) {
    if (!steps.isEmpty()) {
      dwellTo(steps, Step.first(pass));
    }
    steps.join(pass);
  }

  private void dwellTo(JoinedSteps steps, Node next) {
    steps.append(
        Step.dwell(surface, Step.last(steps), Solve.ahead(next.phi() - Step.last(steps).phi())));
  }
}
