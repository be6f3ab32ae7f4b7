package org.millwright.path.winding;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/** Turned copies of some steps, made as they are read, so that a layer keeps only one circuit. */
final class TurnedSteps extends AbstractList<Step> implements RandomAccess {
  private final List<Step> steps;
  private final int copies;
  private final double first;
  private final double advance;

  /** Copy k is turned by {@code first} + k · {@code advance}, in radians. */
  TurnedSteps(List<Step> steps, int copies, double first, double advance) {
    this.steps = steps;
    this.copies = copies;
    this.first = first;
    this.advance = advance;
  }

  @Override
  public int size() {
    return copies * steps.size();
  }

  @Override
  public Step get(int index) {
    int copy = Objects.checkIndex(index, size()) / steps.size();
    Step step = steps.get(index - copy * steps.size());
    double angle = first + copy * advance;
    return new Step(step.span(), step.length(), step.from().turned(angle), step.to().turned(angle));
  }
}
