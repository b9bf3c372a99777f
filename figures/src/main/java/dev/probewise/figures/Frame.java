package dev.probewise.figures;

import java.util.ArrayList;
import java.util.List;

/** A panel's place in its figure, which turns the chart's own units into pixels. */
record Frame(Axis across, Axis up, Spot corner, double width, double height) {
  Spot pixel(Spot value) {
    return corner.plus(width * across.share(value.x()), height * (1 - up.share(value.y())));
  }

  /** A path in pixels, without the points that nobody could see. */
  List<Spot> pixels(List<Spot> values) {
    List<Spot> path = new ArrayList<>();
    for (int number = 0; number < values.size(); number++) {
      Spot next = pixel(values.get(number));
      Spot last = path.isEmpty() ? next : path.get(path.size() - 1);
      if (number == 0
          || number == values.size() - 1
          || Math.hypot(next.x() - last.x(), next.y() - last.y()) >= 0.5) {
        path.add(next);
      }
    }
    return path;
  }

  /**
   * Draws the grid, the ticks, and the upright label, which is centred at this distance from the
   * figure's left edge.
   */
  void drawAxes(Svg svg, double labelLeft, boolean lowest) {
    Svg.Pen grid = Svg.Pen.solid(Palette.GRID, 1);
    Svg.Pen ink = Svg.Pen.solid(Palette.INK, 1);
    for (Axis.Tick tick : up.ticks()) {
      Spot left = pixel(new Spot(across.low(), tick.value()));
      svg.line(List.of(left, left.plus(width, 0)), grid);
      svg.text(left.plus(-7, 0), "end", tick.text());
    }
    int stride = (int) Math.ceil((across.widestTick() + 10) * across.ticks().size() / width);
    for (int number = 0; number < across.ticks().size(); number++) {
      Spot foot = pixel(new Spot(across.ticks().get(number).value(), up.low()));
      svg.line(List.of(foot, foot.plus(0, 4)), ink);
      if (lowest && number % stride == 0) {
        svg.text(foot.plus(0, 15), "middle", across.ticks().get(number).text());
      }
    }

    svg.upright(new Spot(labelLeft, corner.y() + height / 2), up.label());
    if (lowest) {
      svg.text(corner.plus(width / 2, height + 37), "middle", across.label());
    }
  }

  /** Drawn last, so that no area covers it. */
  void drawEdge(Svg svg) {
    svg.line(
        List.of(corner, corner.plus(0, height), corner.plus(width, height)),
        Svg.Pen.solid(Palette.INK, 1));
  }
}
