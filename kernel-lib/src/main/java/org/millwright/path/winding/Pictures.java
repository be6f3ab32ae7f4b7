package org.millwright.path.winding;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.millwright.geometry.Mesh;
import org.millwright.geometry.Pose;
import org.millwright.geometry.Vector3;
import org.millwright.report.Body;
import org.millwright.report.Scene;

/** The 3D views of winding. */
final class Pictures {
  private static final int MAX_LINE_POINTS = 36_000;
  private static final int FRAMES = 240;
  private static final Color STEEL = new Color(120, 126, 135);

  private Pictures() {}

  /** From above and beyond the belly, so that the spin axis lies across the picture. */
  static Scene scene(String title, Body... bodies) {
    return Scene.of(title, bodies).withView(-18, 52);
  }

  static Body mandrel(Mandrel mandrel) {
    return Body.surface("", mandrel.mesh());
  }

  /**
   * One layer by the way that it runs, or a lay-up by its layers; cut short where there is too
   * much.
   */
  static List<Body> fibre(Fibre fibre) {
    int steps = fibre.stepCount();
    int stride = Math.max(3, Math.min(6, steps / MAX_LINE_POINTS + 1));
    double share = Math.min(1, stride * (double) MAX_LINE_POINTS / steps);
    String part = share < 1 ? " (its start)" : "";
    if (fibre.isClosed()) {
      return byWay(line(fibre.courses.get(0), stride, share), part);
    }
    List<Body> bodies = new ArrayList<>();
    List<List<Vector3>> transitions = new ArrayList<>();
    for (Course course : fibre.courses) {
      List<Vector3> points =
          line(course, stride, share).stream().map(Course.Contact::point).toList();
      if (course.rise > 0) {
        transitions.add(points);
      } else {
        bodies.add(
            Body.line(course.layer <= 6 ? "layer " + course.layer + part : "", points)
                .withColour(course.layer - 1));
      }
    }
    bodies.add(Body.lines("transitions", transitions).withColour(Color.BLACK));
    return bodies;
  }

  private static List<Course.Contact> line(Course course, int stride, double share) {
    int steps = (int) Math.ceil(course.steps.size() * share);
    List<Course.Contact> line = new ArrayList<>();
    for (int i = 0; i < steps; i += stride) {
      line.add(course.at(i, 0));
    }
    line.add(course.at(steps - 1, 1));
    return line;
  }

  private static List<Body> byWay(List<Course.Contact> line, String part) {
    List<List<Vector3>> out = new ArrayList<>();
    List<List<Vector3>> back = new ArrayList<>();
    List<Vector3> run = new ArrayList<>();
    boolean outward = true;
    for (Course.Contact contact : line) {
      run.add(contact.point());
      if (contact.node().du() * (outward ? 1 : -1) < -1e-9) {
        (outward ? out : back).add(run);
        run = new ArrayList<>(List.of(contact.point()));
        outward = !outward;
      }
    }
    (outward ? out : back).add(run);
    Body going = Body.lines("going out" + part, out).withColour(0);
    return back.isEmpty()
        ? List.of(going)
        : List.of(going, Body.lines("coming back" + part, back).withColour(1));
  }

  /** The machine at work, over the first rows. */
  static Scene machine(Mandrel mandrel, Fixture fixture, List<Kinematics.Row> rows) {
    int stride = Math.max(1, Math.min(6, rows.size() / FRAMES));
    List<Kinematics.Row> frames =
        IntStream.range(0, Math.min(FRAMES, rows.size()))
            .mapToObj(i -> rows.get(i * stride))
            .toList();
    Vector3 spin = Vector3.of(0, 1, 0);
    List<Pose> turning =
        frames.stream().map(row -> Pose.IDENTITY.rotated(spin, row.omega())).toList();
    List<Pose> heads =
        frames.stream().map(row -> Pose.at(row.head(), Vector3.of(1, 0, 0))).toList();
    List<Pose> strands =
        frames.stream()
            .map(
                row ->
                    Pose.at(
                        row.contact().point().rotated(spin, row.omega()),
                        row.contact().tangent().rotated(spin, row.omega())))
            .toList();
    double free = frames.stream().mapToDouble(Kinematics.Row::freeLength).max().orElseThrow();
    List<Vector3> laid =
        rows.subList(0, (frames.size() - 1) * stride + 1).stream()
            .map(row -> row.contact().point())
            .toList();
    Scene scene =
        Scene.of(
            "The machine at work",
            mandrel(mandrel).withPoses(turning),
            Body.line("path", laid).withColour(0).withPoses(turning),
            Body.line("free fibre", List.of(Vector3.ZERO, Vector3.of(0, 0, free)))
                .withColour(1)
                .withPoses(strands),
            Body.surface(
                    "head",
                    rod(
                        Math.max(1, fixture.headRadius()),
                        0,
                        8 * Math.max(1, fixture.headRadius())))
                .withColour(2)
                .withPoses(heads));
    double face = mandrel.surface().at(mandrel.surface().end()).y();
    double chuck = face + fixture.shaftLength();
    for (int side = -1; side <= 1; side += 2) {
      List<Pose> fixed =
          Collections.nCopies(frames.size(), Pose.at(Vector3.ZERO, spin.times(side)));
      scene =
          scene.with(
              Body.surface("", rod(fixture.shaftRadius(), face - fixture.shaftRadius(), chuck))
                  .withColour(STEEL)
                  .withPoses(fixed),
              Body.surface("", rod(fixture.chuckRadius(), chuck, chuck + fixture.chuckLength()))
                  .withColour(STEEL)
                  .withPoses(fixed));
    }
    int still =
        IntStream.range(0, frames.size())
            .boxed()
            .min(
                Comparator.comparingDouble(
                    i ->
                        Math.abs(Solve.wrapped(Math.toRadians(frames.get(i).omega() - 180)))
                            + Math.abs(i - frames.size() / 4.0) / FRAMES))
            .orElseThrow();
    return scene
        .withView(-20, 35)
        .withFrames("ω (°)", frames.stream().mapToDouble(Kinematics.Row::omega).toArray(), still);
  }

  /** A closed cylinder along Z. */
  private static Mesh rod(double radius, double from, double to) {
    return Mesh.grid(
        33,
        6,
        (round, along) -> {
          double size = along == 0 || along == 1 ? 0 : radius;
          return Vector3.of(
              size * Math.cos(Solve.TURN * round),
              size * Math.sin(Solve.TURN * round),
              along < 0.5 ? from : to);
        });
  }
}
