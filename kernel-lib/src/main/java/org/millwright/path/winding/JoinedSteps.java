package org.millwright.path.winding;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/** Pieces of fibre end to end. It refers to the pieces, so that a layer keeps each pass once. */
final class JoinedSteps extends AbstractList<Step> implements RandomAccess {
  private final List<List<Step>> pieces = new ArrayList<>();
  private int[] starts = new int[16];

  /** Appends steps, turned about the centre line to start where these end. */
  void join(List<Step> more) {
    append(isEmpty() ? more : Step.turned(more, Step.last(this).phi() - Step.first(more).phi()));
  }

  void append(List<Step> more) {
    if (more.isEmpty()) {
      return;
    }
    if (pieces.size() + 1 == starts.length) {
      starts = Arrays.copyOf(starts, 2 * starts.length);
    }
    starts[pieces.size() + 1] = size() + more.size();
    pieces.add(more);
  }

  @Override
  public int size() {
    return starts[pieces.size()];
  }

  @Override
  public Step get(int index) {
    int found = Arrays.binarySearch(starts, 0, pieces.size(), Objects.checkIndex(index, size()));
    int piece = found >= 0 ? found : -found - 2;
    return pieces.get(piece).get(index - starts[piece]);
  }
}
