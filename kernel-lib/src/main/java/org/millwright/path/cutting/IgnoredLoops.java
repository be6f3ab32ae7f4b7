package org.millwright.path.cutting;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.millwright.geometry.Vector2;

/**
 * Watches the edges that are left out on a guess, for their dashes or their layer's name. Those
 * that close a loop could be a hole or a part's outline, and nothing else would show their loss.
 */
final class IgnoredLoops {
  private final Nodes nodes;

  /** For each node, another that edges join it to; following these ends at one node per group. */
  private final List<Integer> links = new ArrayList<>();

  private final Set<Long> straight = new HashSet<>();
  private final Set<String> layers = new LinkedHashSet<>();
  private final List<Vector2> places = new ArrayList<>();
  private int edges;

  IgnoredLoops(double gap) {
    nodes = new Nodes(gap);
  }

  boolean isFull() {
    return edges > CutDrawing.MAX_EDGES;
  }

  void add(Edge edge, String layer) {
    if (isFull()) {
      return;
    }
    edges++;
    int from = nodes.of(edge.start());
    int to = nodes.of(edge.end());
    while (links.size() < nodes.size()) {
      links.add(links.size());
    }
    // A line drawn twice encloses nothing.
    if (from == to || (!edge.isArc() && !straight.add(Nodes.pair(from, to)))) {
      return;
    }
    if (group(from) == group(to)) {
      layers.add(layer);
      places.add(edge.end());
    }
    links.set(group(from), group(to));
  }

  private int group(int node) {
    int at = node;
    while (links.get(at) != at) {
      links.set(at, links.get(links.get(at)));
      at = links.get(at);
    }
    return at;
  }

  Optional<String> warning() {
    if (places.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "Closed outlines through "
            + Places.of(places)
            + " are not cut, being dashed or on a layer named for annotation: "
            + layers.stream().limit(6).toList()
            + ". If one is a part's edge, its holes are cut as parts. To cut them, draw them solid"
            + " on the part's layer, or name the layers in DxfReader.of().withLayers.");
  }
}
