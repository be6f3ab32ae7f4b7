package org.millwright.path.cutting;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.millwright.geometry.Vector2;

/** Numbers points, giving those within a tolerance of an earlier one its number. */
final class Nodes {
  private final double tolerance;
  private final List<Vector2> points = new ArrayList<>();

  /** The last node of each cell, and for each node the one before it in its cell, or -1. */
  private final Long2IntMap lastInCell = new Long2IntOpenHashMap();

  private final IntList earlier = new IntArrayList();

  Nodes(double tolerance) {
    this.tolerance = tolerance;
    lastInCell.defaultReturnValue(-1);
  }

  int of(Vector2 point) {
    IntList near = near(point);
    int best = -1;
    for (int i = 0; i < near.size(); i++) {
      int node = near.getInt(i);
      if (best < 0 || point(node).distance(point) < point(best).distance(point)) {
        best = node;
      }
    }

    return best >= 0 ? best : add(point);
  }

  /** Gives a point a number of its own, whatever is near it. */
  int add(Vector2 point) {
    earlier.add(lastInCell.put(key(cell(point.x()), cell(point.y())), points.size()));

    points.add(point);
    return points.size() - 1;
  }

  IntList near(Vector2 point) {
    IntList found = new IntArrayList();
    for (long x = cell(point.x() - tolerance); x <= cell(point.x() + tolerance); x++) {
      for (long y = cell(point.y() - tolerance); y <= cell(point.y() + tolerance); y++) {
        for (int node = lastInCell.get(key(x, y)); node >= 0; node = earlier.getInt(node)) {
          if (point(node).distance(point) <= tolerance) {
            found.add(node);
          }
        }
      }
    }
    return found;
  }

  Vector2 point(int node) {
    return points.get(node);
  }

  int size() {
    return points.size();
  }

  private long cell(double coordinate) {
    return Math.round(coordinate / (8 * tolerance));
  }

  /** A key of two nodes, in either order, that no other two share. */
  static long pair(int a, int b) {
    return scattered(((long) Math.min(a, b) << 32) + Math.max(a, b));
  }

  /** Two cells may share a key: that costs a comparison and no more. */
  private static long key(long x, long y) {
    return scattered(scattered(x) + y);
  }

  /** One to one. Regular keys would otherwise crowd into few of a hash map's bins. */
  private static long scattered(long key) {
    return key * 0x9E3779B97F4A7C15L;
  }
}
