package org.millwright.path.winding;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A short smooth piece of fibre within one span: a cubic Hermite curve in (u, φ, β). */
record Step(int span, double length, Node from, Node to) {
  /** The state at a share of the length, from 0 to 1. */
  Node at(double t) {
    return new Node(
        value(t, from.u(), from.du(), to.u(), to.du()),
        value(t, from.phi(), from.dphi(), to.phi(), to.dphi()),
        value(t, from.beta(), from.dbeta(), to.beta(), to.dbeta()),
        slope(t, from.u(), from.du(), to.u(), to.du()),
        slope(t, from.phi(), from.dphi(), to.phi(), to.dphi()),
        slope(t, from.beta(), from.dbeta(), to.beta(), to.dbeta()));
  }

  private double value(double t, double a, double da, double b, double db) {
    return a + t * t * (3 - 2 * t) * (b - a) + length * t * (1 - t) * ((1 - t) * da - t * db);
  }

  private double slope(double t, double a, double da, double b, double db) {
    // Rounding would swamp the difference across a sliver.
    double mean = length > 1e-4 ? (b - a) / length : (da + db) / 2;
    return 6 * t * (1 - t) * mean + (1 - t) * (1 - 3 * t) * da + t * (3 * t - 2) * db;
  }

  /** The share of the length at which a part of the state has a value that the step crosses. */
  double shareAt(ToDoubleFunction<Node> part, double value) {
    DoubleUnaryOperator miss = t -> part.applyAsDouble(at(t)) - value;
    double first = miss.applyAsDouble(0);
    double last = miss.applyAsDouble(1);
    if (first * last >= 0) {
      return Math.abs(first) <= Math.abs(last) ? 0 : 1;
    }
    return Solve.root(miss, 0, 1, 1e-13);
  }

  /** A view of the mirror image, run backwards. */
  static List<Step> mirrored(List<Step> steps) {
    return new AbstractList<>() {
      @Override
      public int size() {
        return steps.size();
      }

      @Override
      public Step get(int index) {
        Step step = steps.get(steps.size() - 1 - index);
        return new Step(step.span, step.length, step.to.mirrored(), step.from.mirrored());
      }
    };
  }

  /** Appends steps, turned about the centre line to start where the path ends. */
  static void join(List<Step> path, List<Step> more) {
    if (!more.isEmpty()) {
      path.addAll(turned(more, path.isEmpty() ? 0 : last(path).phi() - first(more).phi()));
    }
  }

  /** A view of steps that are turned about the centre line. */
  static List<Step> turned(List<Step> steps, double angle) {
    return new TurnedSteps(steps, 1, angle, 0);
  }

  /** A view of one circuit so many times over, each turned by an angle from the last. */
  static List<Step> repeated(List<Step> circuit, int count, double advance) {
    return new TurnedSteps(circuit, count, 0, advance);
  }

  /** A hoop from a turning point, through an angle in radians. */
  static List<Step> dwell(Surface surface, Node from, double angle) {
    int span = surface.spanAt(from.u());
    double radius = surface.at(span, from.u()).radius();
    Node start = new Node(from.u(), from.phi(), Solve.HOOP, 0, 1 / radius, 0);
    int count = angle < 1e-10 ? 0 : (int) Math.ceil(angle / Tracer.STEP);
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new Step(
                    span,
                    radius * angle / count,
                    start.turned(angle * i / count),
                    start.turned(angle * (i + 1) / count)))
        .toList();
  }

  static Node first(List<Step> steps) {
    return steps.get(0).from;
  }

  static Node last(List<Step> steps) {
    return steps.get(steps.size() - 1).to;
  }

  /** The states at which steps cross the line of one tube angle, in the order of the fibre. */
  static List<Node> crossings(List<Step> steps, double phi) {
    List<Node> found = new ArrayList<>();
    for (Step step : steps) {
      double line = phi + Solve.TURN * Math.floor((step.to.phi() - phi) / Solve.TURN);
      if (line > step.from.phi()) {
        found.add(step.at(step.shareAt(Node::phi, line)));
      }
    }
    return found;
  }
}
