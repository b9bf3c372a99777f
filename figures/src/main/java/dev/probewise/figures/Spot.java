package dev.probewise.figures;

/** A place in a figure, in pixels from its top left corner, or in a chart's own units. */
record Spot(double x, double y) {
  Spot plus(double right, double down) {
    return new Spot(x + right, y + down);
  }
}
