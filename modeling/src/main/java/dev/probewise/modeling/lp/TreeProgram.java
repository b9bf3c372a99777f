package dev.probewise.modeling.lp;

import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.policy.Evaluation;
import dev.probewise.modeling.policy.Mixture;
import dev.probewise.modeling.policy.Policy;
import dev.probewise.modeling.program.Backend;
import dev.probewise.modeling.program.CheckedSolution;
import dev.probewise.modeling.program.LinearProgram;
import dev.probewise.modeling.program.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model's program over a list of trees: one column for each, and a row that sums the weights to
 * 1.
 */
final class TreeProgram {
  private static final LinearProgram.Row WEIGHTS =
      new LinearProgram.Row("weights", Relation.EQUAL, Rational.ONE);

  private final Model model;
  private final List<Policy> trees = new ArrayList<>();
  private final List<LinearProgram.Column> columns = new ArrayList<>();

  TreeProgram(Model model) {
    this.model = model;
  }

  /** Adds a tree, with its value of the maximand and of each row's measure. */
  void add(Policy tree, Rational objective, List<Rational> activities) {
    trees.add(tree);
    columns.add(
        LinearProgram.Column.dense(
            "tree" + trees.size(),
            objective,
            Stream.concat(activities.stream(), Stream.of(Rational.ONE)).toList()));
  }

  /** Evaluates a tree in fractions and adds it, unless its column is there already. */
  boolean addIfNew(Policy tree) {
    Evaluation evaluation = model.evaluate(tree, Arithmetic.EXACT);
    add(
        tree,
        model.form().maximand().valueOf(evaluation).toRational(),
        model.form().rowNames().stream()
            .map(name -> model.constraint(name).measure().valueOf(evaluation).toRational())
            .toList());
    int last = columns.size() - 1;
    LinearProgram.Column added = columns.get(last);
    if (columns.subList(0, last).stream()
        .noneMatch(
            old ->
                old.objective().equals(added.objective())
                    && old.entries().equals(added.entries()))) {
      return true;
    }
    trees.remove(last);
    columns.remove(last);
    return false;
  }

  LinearProgram program() {
    return new LinearProgram(
        Stream.concat(model.form().rows().stream(), Stream.of(WEIGHTS)).toList(),
        columns,
        model.form().constant());
  }

  Optional<LpSolution> solve(Formulation formulation, Backend backend) {
    return columns.isEmpty()
        ? Optional.empty()
        : program().solve(backend).map(solution -> solutionFrom(formulation, solution));
  }

  LpSolution solutionFrom(Formulation formulation, CheckedSolution solution) {
    List<Mixture.Part> parts =
        IntStream.range(0, trees.size())
            .filter(column -> solution.primal(column).signum() > 0)
            .mapToObj(column -> new Mixture.Part(solution.primal(column), trees.get(column)))
            .toList();
    return new LpSolution(model, formulation, solution, List.copyOf(trees), parts);
  }
}
