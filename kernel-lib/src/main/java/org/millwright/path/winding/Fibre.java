package org.millwright.path.winding;

import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The one unbroken fibre of a plan. Before its start lies the end of its first layer, which is
 * closed.
 */
final class Fibre {
  final List<Course> courses;
  private final double[] starts;

  Fibre(List<Course> courses) {
    this.courses = List.copyOf(courses);
    this.starts = new double[courses.size() + 1];
    for (int i = 0; i < courses.size(); i++) {
      starts[i + 1] = starts[i] + courses.get(i).length();
    }
  }

  double length() {
    return starts[courses.size()];
  }

  int stepCount() {
    return courses.stream().mapToInt(course -> course.steps.size()).sum();
  }

  /** Whether it ends where it starts. */
  boolean isClosed() {
    return courses.size() == 1;
  }

  Course courseAt(double arc) {
    return courses.get(Solve.interval(starts, arc));
  }

  Course.Contact at(double arc) {
    int index = Solve.interval(starts, arc);
    return courses.get(index).at(arc < 0 ? arc + starts[1] : arc - starts[index]);
  }

  /** The joints of the steps between two arc lengths, and those two, leaving out any slivers. */
  double[] joints(double from, double to) {
    DoubleStream.Builder joints = DoubleStream.builder().add(from);
    double last = from;
    for (int index = from < 0 ? -1 : 0; index < courses.size(); index++) {
      Course course = courses.get(Math.max(0, index));
      double start = index < 0 ? -course.length() : starts[index];
      for (int i = 0; i < course.steps.size(); i++) {
        double arc = start + course.arc(i);
        Step step = course.steps.get(i);
        double sliver = 1e-4 * course.surface.at(step.span(), step.from().u()).radius();
        if (arc > last + sliver && arc < to - sliver) {
          joints.add(arc);
          last = arc;
        }
      }
    }
    return joints.add(to).build().toArray();
  }
}
