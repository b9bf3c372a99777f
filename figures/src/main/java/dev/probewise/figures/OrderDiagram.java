package dev.probewise.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Lays a probing order out from left to right, in rows, with each probe's exits beneath it. */
final class OrderDiagram {
  private static final double ROW_WIDTH = 760;
  private static final double INDENT = 14;
  private static final double EXIT_GAP = 22;
  private static final double ROW_GAP = 34;
  private static final int MAX_EXITS = 6;

  private final List<Diagram.Node> nodes = new ArrayList<>();
  private final List<Diagram.Edge> edges = new ArrayList<>();
  private double rowTop;
  private double right = INDENT;
  private double width;
  private double height;

  /** The last node of the chain, and the label of the arrow that will leave it. */
  private int last = -1;

  private String onward = "";

  private OrderDiagram() {}

  static Diagram of(ProbingOrder order) {
    OrderDiagram diagram = new OrderDiagram();
    for (ProbingOrder.Step step : order.steps()) {
      diagram.add(new Diagram.Face(Diagram.Kind.PROBE, step.channel()), exits(step));
      diagram.onward = Labels.states(step.onward());
    }
    diagram.add(order.end(), Optional.empty());
    String key =
        order.bySweep()
            ? "Probing order. Numbers are the best state seen so far."
            : "Probing order while each reading is the worst. Numbers are the last reading.";
    return new Diagram(
        diagram.nodes,
        diagram.edges,
        order.steps().isEmpty() ? List.of() : List.of(key),
        diagram.width,
        diagram.height,
        true);
  }

  private static Optional<Diagram.Face> exits(ProbingOrder.Step step) {
    List<String> lines =
        step.exits().entrySet().stream()
            .map(exit -> Labels.states(exit.getValue()) + ": " + exit.getKey().words())
            .toList();
    List<String> shown =
        lines.size() <= MAX_EXITS
            ? lines
            : Stream.concat(
                    lines.stream().limit(MAX_EXITS - 1),
                    Stream.of("and " + (lines.size() - MAX_EXITS + 1) + " more"))
                .toList();
    return lines.isEmpty()
        ? Optional.empty()
        : Optional.of(new Diagram.Face(Diagram.Kind.EXITS, shown));
  }

  private void add(Diagram.Face face, Optional<Diagram.Face> exits) {
    double column = Math.max(face.width(), exits.map(Diagram.Face::width).orElse(0.0));
    Spot leaving =
        last < 0
            ? new Spot(0, 0)
            : nodes.get(last).centre().plus(nodes.get(last).face().width() / 2, 0);
    double labelEnd = last < 0 ? 0 : leaving.x() + Lettering.width(onward) + 24;
    double middle = Math.max(right + column / 2, labelEnd + face.width() / 2);
    List<Spot> path = new ArrayList<>(List.of(leaving));
    if (last >= 0 && middle + column / 2 > ROW_WIDTH) {
      double turn = Math.max(right, labelEnd);
      double between = height + ROW_GAP / 2;
      rowTop = height + ROW_GAP;
      middle = INDENT + column / 2;
      width = Math.max(width, turn);
      path.addAll(
          List.of(
              new Spot(turn, leaving.y()),
              new Spot(turn, between),
              new Spot(0, between),
              new Spot(0, rowTop + face.height() / 2)));
    }
    Spot centre = new Spot(middle, rowTop + face.height() / 2);
    if (last >= 0) {
      path.add(centre.plus(-face.width() / 2, 0));
      edges.add(
          new Diagram.Edge(
              last,
              nodes.size(),
              path,
              onward,
              new Spot((leaving.x() + labelEnd) / 2 - 3, leaving.y())));
    }
    last = nodes.size();
    place(face, centre);
    exits.ifPresent(
        list -> {
          Spot below = centre.plus(0, face.height() / 2);
          edges.add(
              new Diagram.Edge(
                  last, nodes.size(), List.of(below, below.plus(0, EXIT_GAP)), "", below));
          place(list, below.plus(0, EXIT_GAP + list.height() / 2));
        });
    right = middle + column / 2 + INDENT;
  }

  private void place(Diagram.Face face, Spot centre) {
    nodes.add(new Diagram.Node(face, centre));
    width = Math.max(width, centre.x() + face.width() / 2);
    height = Math.max(height, centre.y() + face.height() / 2);
  }
}
