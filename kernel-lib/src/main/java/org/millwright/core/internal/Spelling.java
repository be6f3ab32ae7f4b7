package org.millwright.core.internal;

import java.util.stream.IntStream;

/** Finds the name that was meant. */
public final class Spelling {
  private Spelling() {}

  /** The fewest letters to add, drop or change to make one text of another. */
  public static int edits(String one, String other) {
    int[] row = IntStream.rangeClosed(0, other.length()).toArray();
    for (int i = 0; i < one.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < other.length(); j++) {
        int changed = diagonal + (one.charAt(i) == other.charAt(j) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(changed, Math.min(row[j], diagonal) + 1);
      }
    }
    return row[other.length()];
  }
}
