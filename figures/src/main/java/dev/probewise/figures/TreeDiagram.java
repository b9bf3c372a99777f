package dev.probewise.figures;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.abego.treelayout.NodeExtentProvider;
import org.abego.treelayout.TreeLayout;
import org.abego.treelayout.util.AbstractTreeForTreeLayout;
import org.abego.treelayout.util.DefaultConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * Lays an outline out from the top down. A branch's label sits straight above its node, where it
 * meets no other.
 */
final class TreeDiagram {
  private static final double LEVEL_GAP = 56;
  private static final double NODE_GAP = 10;
  private static final double ELBOW = 33;
  private static final double LABEL_RISE = 19;

  private final Map<Outline, Rectangle2D.Double> bounds;
  private final List<Diagram.Node> nodes = new ArrayList<>();
  private final List<Diagram.Edge> edges = new ArrayList<>();

  private TreeDiagram(Map<Outline, Rectangle2D.Double> bounds) {
    this.bounds = bounds;
  }

  static Diagram of(Outline root) {
    // By identity, as equal leaves need places of their own.
    TreeLayout<Outline> layout =
        new TreeLayout<>(
            new Branches(root),
            new Extents(),
            new DefaultConfiguration<>(LEVEL_GAP, NODE_GAP),
            true);
    TreeDiagram diagram = new TreeDiagram(layout.getNodeBounds());
    diagram.add(root);
    return new Diagram(
        diagram.nodes,
        diagram.edges,
        List.of(),
        layout.getBounds().getWidth(),
        layout.getBounds().getHeight(),
        false);
  }

  private Spot centre(Outline node) {
    Rectangle2D.Double box = Objects.requireNonNull(bounds.get(node));
    return new Spot(box.getCenterX(), box.getCenterY());
  }

  private void add(Outline node) {
    int number = nodes.size();
    nodes.add(new Diagram.Node(node.face(), centre(node)));
    for (Outline branch : node.branches()) {
      Spot top = centre(branch).plus(0, -Diagram.NODE_HEIGHT / 2);
      edges.add(
          new Diagram.Edge(
              number,
              nodes.size(),
              List.of(centre(node).plus(0, Diagram.NODE_HEIGHT / 2), top.plus(0, -ELBOW), top),
              branch.states(),
              top.plus(0, -LABEL_RISE)));
      add(branch);
    }
  }

  private static final class Branches extends AbstractTreeForTreeLayout<Outline> {
    private final IdentityHashMap<Outline, Outline> parents = new IdentityHashMap<>();

    Branches(Outline root) {
      super(root);
      adopt(root);
    }

    private void adopt(Outline node) {
      node.branches()
          .forEach(
              branch -> {
                parents.put(branch, node);
                adopt(branch);
              });
    }

    @Override
    public @Nullable Outline getParent(Outline node) {
      return parents.get(node);
    }

    @Override
    public List<Outline> getChildrenList(Outline node) {
      return node.branches();
    }
  }

  private static final class Extents implements NodeExtentProvider<Outline> {
    @Override
    public double getWidth(Outline node) {
      return Math.max(node.face().width(), Lettering.width(node.states()));
    }

    @Override
    public double getHeight(Outline node) {
      return node.face().height();
    }
  }
}
