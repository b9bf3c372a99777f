package dev.probewise.figures;

import dev.probewise.modeling.LimitException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A drawn policy: one diagram for each tree of its mixture. */
public final class TreeFigure implements Figure {
  private static final double MARGIN = 12;
  private static final double GAP = 32;
  private static final double PAGE_WIDTH = 820;

  /** TeX has no length past 16,383 points. */
  private static final double MAX_TIKZ_PIXELS = 21_000;

  private final String title;
  private final List<Diagram> diagrams;
  private final List<Spot> corners = new ArrayList<>();
  private double width;
  private double height;

  /** Sets the diagrams in rows. */
  TreeFigure(String title, List<Diagram> diagrams) {
    this.title = title;
    this.diagrams = diagrams;
    Spot next = new Spot(MARGIN, MARGIN);
    for (Diagram diagram : diagrams) {
      if (next.x() > MARGIN && next.x() + diagram.fullWidth() > PAGE_WIDTH) {
        next = new Spot(MARGIN, height - MARGIN + GAP);
      }
      corners.add(next);
      width = Math.max(width, next.x() + diagram.fullWidth() + MARGIN);
      height = Math.max(height, next.y() + diagram.fullHeight() + MARGIN);
      next = next.plus(diagram.fullWidth() + GAP, 0);
    }
  }

  private <C extends Canvas> C paintedOn(C canvas) {
    for (int part = 0; part < diagrams.size(); part++) {
      canvas.paint(diagrams.get(part), corners.get(part));
    }
    return canvas;
  }

  @Override
  public String title() {
    return title;
  }

  @Override
  public String svg() {
    return paintedOn(new SvgCanvas(new Svg())).svg().document(title, width, height);
  }

  /** A graph for Graphviz. */
  public String dot() {
    return Dot.of(diagrams);
  }

  /**
   * A {@code tikzpicture}, for a document that loads the package {@code tikz}.
   *
   * @throws LimitException if it is larger than any length that TeX has
   */
  public String tikz() {
    if (Math.max(width, height) > MAX_TIKZ_PIXELS) {
      throw new LimitException("this figure is too large for TeX; draw it to a smaller depth");
    }
    return paintedOn(new TikzCanvas()).picture();
  }

  /** The endings are {@code .svg}, {@code .dot} and {@code .tex}. */
  @Override
  public void write(Path file) {
    FileKind.TREE.write(
        file, ending -> ending.equals("svg") ? svg() : ending.equals("dot") ? dot() : tikz());
  }

  @Override
  public String toString() {
    return title;
  }
}
