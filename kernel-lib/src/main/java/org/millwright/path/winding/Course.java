package org.millwright.path.winding;

import java.util.List;
import java.util.stream.IntStream;
import org.millwright.geometry.Vector3;

/**
 * A layer's fibre, or a transition's, by arc length.
 *
 * <p>A transition has the surface of the next layer, but starts on that of the last. It may take
 * some steps there; then it rises smoothly, during a dwell or before it leaves its dome.
 */
final class Course {
  /**
   * Where the fibre touches, in the mandrel frame.
   *
   * @param planned the section on which the fibre was planned here
   * @param growth how far the point is from the bare mandrel
   */
  record Contact(
      Vector3 point, Vector3 tangent, Vector3 normal, Node node, Section planned, double growth) {
    double position() {
      return planned.position();
    }

    double slip() {
      return Math.abs(planned.slip(node.phi(), node.beta(), node.dbeta()));
    }

    /** The winding angle in degrees, from 0 to 90 either way along the mandrel. */
    double angle() {
      return 90 - Math.abs(90 - Math.toDegrees(node.beta()));
    }
  }

  final Recipe recipe;
  final Surface surface;
  final List<Step> steps;

  /** The layer that this is, or leads to, counted from 1. */
  final int layer;

  /** 0 for a layer. */
  final double rise;

  private final double[] arcs;
  private final int stepsBelow;

  /** The arc length over which it rises. */
  final double riseLength;

  Course(Recipe recipe, Surface surface, List<Step> steps, int layer) {
    this(recipe, surface, steps, layer, 0, 0);
  }

  Course(Recipe recipe, Surface surface, List<Step> steps, int layer, double rise, int stepsBelow) {
    this.stepsBelow = stepsBelow;
    this.recipe = recipe;
    this.surface = surface;
    this.steps = steps;
    this.layer = layer;
    this.rise = rise;
    this.arcs = new double[steps.size() + 1];
    for (int i = 0; i < steps.size(); i++) {
      arcs[i + 1] = arcs[i] + steps.get(i).length();
    }
    int rising = stepsBelow + 1;
    while (rise > 0 && rising < steps.size() && likeFirst(steps.get(rising))) {
      rising++;
    }
    this.riseLength = arcs[rising] - arcs[stepsBelow];
  }

  /** Whether a step is still on the dwell, or the dome, that the rise starts on. */
  private boolean likeFirst(Step step) {
    Step first = steps.get(stepsBelow);
    if (first.to().du() == 0) {
      return step.to().du() == 0;
    }
    return surface.at(step.span(), step.to().u()).rise()
            * surface.at(first.span(), first.from().u()).rise()
        > 0;
  }

  double length() {
    return arcs[steps.size()];
  }

  /** The arc length at which a step starts. */
  double arc(int step) {
    return arcs[step];
  }

  /** The section on which a step was planned. */
  private Section section(int index, Step step, Node node) {
    return surface.at(step.span(), node.u()).grown(index < stepsBelow ? -rise : 0);
  }

  /** The most slip at the end of any step, with rounding noise taken as none. */
  double maxSlip() {
    return IntStream.range(0, steps.size())
        .mapToDouble(
            i -> {
              Step step = steps.get(i);
              Node node = step.to();
              return Math.rint(
                      Math.abs(section(i, step, node).slip(node.phi(), node.beta(), node.dbeta()))
                          * 1e12)
                  / 1e12;
            })
        .max()
        .orElseThrow();
  }

  Contact at(double arc) {
    int index = Solve.interval(arcs, arc);
    Step step = steps.get(index);
    return at(index, step, Math.max(0, Math.min(1, (arc - arcs[index]) / step.length())));
  }

  /**
   * The meridian's curvature, smoothed so that a rising fibre's direction does not jump at a joint.
   */
  private double meanBulge(double u, Section section) {
    double reach = section.radius() / 20;
    double from = Math.max(0, u - reach);
    double to = Math.min(surface.end(), u + reach);
    Vector3 chord = surface.point(to, 0).minus(surface.point(from, 0));
    return (Math.asin(surface.at(from).rise()) - Math.asin(surface.at(to).rise())) / chord.length();
  }

  Contact at(int index, double share) {
    return at(index, steps.get(index), share);
  }

  private Contact at(int index, Step step, double share) {
    Node node = step.at(share);
    Section base = section(index, step, node);
    double done =
        index < stepsBelow
            ? 1
            : Math.min(1, (arcs[index] - arcs[stepsBelow] + share * step.length()) / riseLength);
    double lift = rise * (done * done * (3 - 2 * done) - 1);
    Section section = base.grown(lift);
    double cos = Math.cos(node.phi());
    double sin = Math.sin(node.phi());
    Vector3 tangent =
        section.direction(
            cos,
            sin,
            Math.cos(node.beta()) * (lift == 0 ? 1 : 1 + lift * meanBulge(node.u(), base)),
            Math.sin(node.beta()) * section.radius() / base.radius(),
            6 * rise * done * (1 - done) / riseLength);
    return new Contact(
        section.point(cos, sin),
        tangent.unit(),
        section.direction(cos, sin, 0, 0, 1),
        node,
        base,
        surface.growth() + (index < stepsBelow ? -rise : lift));
  }
}
