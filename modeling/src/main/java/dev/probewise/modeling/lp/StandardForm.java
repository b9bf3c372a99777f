package dev.probewise.modeling.lp;

import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.number.Real;
import dev.probewise.modeling.program.LinearProgram;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model as every program wants it: a measure to maximise, a constant, and the constraints that
 * are not relaxed as rows.
 */
record StandardForm(Model model) {
  /** The names of the rows, in their order. */
  List<String> rowNames() {
    return model.constraints().keySet().stream()
        .filter(name -> !model.multipliers().containsKey(name))
        .toList();
  }

  List<LinearProgram.Row> rows() {
    return rowNames().stream()
        .map(
            name ->
                new LinearProgram.Row(
                    name, model.constraint(name).relation(), model.constraint(name).bound()))
        .toList();
  }

  /** -1 if the model minimises, and otherwise 1. */
  Rational sense() {
    return Rational.of(model.minimizes() ? -1 : 1);
  }

  /**
   * What the program maximises, less its constant: the objective with the relaxed constraints
   * priced in.
   */
  Measure maximand() {
    Measure sum = model.objective();
    for (Map.Entry<String, Rational> relaxed : model.multipliers().entrySet()) {
      sum = sum.minus(model.constraint(relaxed.getKey()).measure().times(relaxed.getValue()));
    }
    return sum.times(sense());
  }

  Rational constant() {
    return model.multipliers().entrySet().stream()
        .map(relaxed -> relaxed.getValue().times(model.constraint(relaxed.getKey()).bound()))
        .reduce(Rational.ZERO, Rational::plus)
        .times(sense());
  }

  /** A measure less each row's own, at that row's dual value. */
  Measure priced(Measure measure, IntFunction<Real> duals) {
    Measure priced = measure;
    List<String> names = rowNames();
    for (int row = 0; row < names.size(); row++) {
      priced =
          priced.minus(
              model.constraint(names.get(row)).measure().times(duals.apply(row).toRational()));
    }
    return priced;
  }

  /** For each of the first rows, two columns that let it be missed either way, at a cost of 1. */
  static List<LinearProgram.Column> violations(int rows) {
    return IntStream.range(0, rows)
        .boxed()
        .flatMap(
            row ->
                Stream.of(-1, 1)
                    .map(
                        sign ->
                            new LinearProgram.Column(
                                "violation",
                                Rational.of(-1),
                                List.of(new LinearProgram.Entry(row, Rational.of(sign))))))
        .toList();
  }
}
