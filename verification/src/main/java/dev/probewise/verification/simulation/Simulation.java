package dev.probewise.verification.simulation;

import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.instance.DoubleView;
import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.policy.DecisionTree;
import dev.probewise.modeling.policy.Evaluation;
import dev.probewise.modeling.policy.Mixture;
import dev.probewise.modeling.policy.Player;
import dev.probewise.modeling.policy.Policy;
import dev.probewise.modeling.problem.Problem;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/**
 * Runs the policy UNSAT of the paper's section 7 slot by slot. The sender acts on the queue as it
 * stood at the slot's start, and arrivals join afterwards. A transmitted packet leaves whether or
 * not it got through. It is immutable: each method returns a changed copy.
 */
public final class Simulation {
  private static final int BATCHES = 30;
  private static final int SLOTS_BETWEEN_INTERRUPTS = 1 << 16;
  private static final int WARM_UP_SHARE = 20;

  private final Instance instance;
  private final Mixture trees;
  private final Optional<Arrivals> arrivals;
  private final Optional<Replay> replay;

  private Simulation(
      Instance instance, Mixture trees, Optional<Arrivals> arrivals, Optional<Replay> replay) {
    this.instance = instance;
    this.trees = trees;
    this.arrivals = arrivals;
    this.replay = replay;
  }

  /** A sender who always has a packet, on channels that follow the instance. */
  public static Simulation of(Instance instance, Policy policy) {
    return new Simulation(
        instance, Mixture.of(policy).asTrees(instance), Optional.empty(), Optional.empty());
  }

  /** The same with a queue, fed by these arrivals. */
  public Simulation fedBy(Arrivals process) {
    return new Simulation(instance, trees, Optional.of(process), replay);
  }

  /**
   * The same on a trace's channels. The predictions stay the model's, so the difference shows what
   * correlation costs.
   */
  public Simulation replaying(Replay states) {
    if (!states.instance().equals(instance)) {
      throw new InvalidInputException(
          "the replay was made for "
              + states.instance()
              + ", which is not this simulation's instance");
    }
    return new Simulation(instance, trees, arrivals, Optional.of(states));
  }

  /** Measures this many slots in 30 batches, after a twentieth as many to warm up. */
  public SimulationResult run(long slots, long seed) {
    if (slots < BATCHES || slots > Long.MAX_VALUE / BATCHES / 2) {
      throw new InvalidInputException(
          "the number of slots must be at least " + BATCHES + " and at most 1e17, not " + slots);
    }
    Evaluation model = Evaluation.of(Problem.altered(instance, Rational.ZERO), trees);
    Run run = new Run(seed, slots + slots / WARM_UP_SHARE);
    run.advance(slots / WARM_UP_SHARE);
    List<Batch> batches =
        IntStream.range(0, BATCHES)
            .mapToObj(batch -> run.advance(slots * (batch + 1) / BATCHES - slots * batch / BATCHES))
            .toList();
    Function<ToDoubleFunction<Batch>, double[]> each =
        quantity -> batches.stream().mapToDouble(quantity).toArray();

    double service = model.transmitProbability().doubleValue();
    double rate = arrivals.map(process -> process.rate().doubleValue()).orElse(service);
    // By Little's law the server is busy for this share of the slots (Lemma 7.2).
    double busy = rate < service ? rate / service : 1;
    OptionalDouble queue =
        arrivals.filter(Arrivals::isBernoulli).isPresent() && isStable(service)
            ? OptionalDouble.of(service == 1 ? rate : rate * (1 - rate) / (service - rate))
            : OptionalDouble.empty();
    double realService = replay.map(this::serviceRate).orElse(service);
    return new SimulationResult(
        Estimate.ofRatio(
            each.apply(Batch::gain),
            each.apply(Batch::slots),
            OptionalDouble.of(busy * model.gain().doubleValue())),
        Estimate.ofRatio(
            each.apply(Batch::sent), each.apply(Batch::slots), OptionalDouble.of(busy * service)),
        arrivals.map(
            any -> Estimate.ofRatio(each.apply(Batch::queued), each.apply(Batch::slots), queue)),
        arrivals
            .filter(any -> batches.stream().anyMatch(batch -> batch.sent > 0))
            .map(
                any ->
                    Estimate.ofRatio(
                        each.apply(Batch::queued),
                        each.apply(Batch::sent),
                        queue.stream().map(mean -> mean / rate).findFirst())),
        realService,
        isStable(realService),
        arrivals.isPresent() ? run.history.windows() : List.of());
  }

  private boolean isStable(double service) {
    return arrivals
        .map(
            process ->
                service > process.rate().doubleValue() * (1 + 1e-12)
                    || (service == 1 && process.isAtMostOneASlot()))
        .orElse(true);
  }

  private double serviceRate(Replay states) {
    Player player = new Player(instance);
    double idle =
        trees.parts().stream()
            .mapToDouble(
                part ->
                    part.weight().doubleValue()
                        * (double)
                            IntStream.range(0, states.roundCount())
                                .filter(
                                    round ->
                                        !player
                                            .play(
                                                (DecisionTree) part.policy(),
                                                states.statesIn(round))
                                            .transmitted())
                                .count())
            .sum();
    return 1 - idle / states.roundCount();
  }

  /** Sums over a stretch of slots. */
  private record Batch(double slots, double gain, double sent, double queued) {}

  /** The state that carries over from batch to batch. */
  private final class Run {
    private final UniformRandomProvider random;
    private final IntSupplier packets;
    private final Player player = new Player(instance);
    private final DoubleView numbers = instance.doubles();
    private final QueueHistory history;
    private long slot;
    private long queue;

    Run(long seed, long slots) {
      history = new QueueHistory(slots);
      random = RandomSource.XO_SHI_RO_256_PP.create(seed);
      packets = arrivals.map(process -> process.start(random)).orElse(() -> 0);
    }

    Batch advance(long slots) {
      double gain = 0;
      long sent = 0;
      double queued = 0;
      for (long end = slot + slots; slot < end; slot++) {
        if (slot % SLOTS_BETWEEN_INTERRUPTS == 0 && Thread.currentThread().isInterrupted()) {
          throw new CancellationException("the simulation was interrupted");
        }
        queued += (double) queue;
        history.add(queue);
        if (queue > 0 || arrivals.isEmpty()) {
          Player.Slot played =
              player.play(
                  (DecisionTree) trees.pick(random.nextDouble()),
                  replay.isPresent() ? replay.get().statesIn(slot) : this::drawState);
          gain += played.reward() - played.cost();
          sent += played.transmitted() ? 1 : 0;
          queue -= played.transmitted() && queue > 0 ? 1 : 0;
        }
        queue += packets.getAsInt();
      }
      return new Batch((double) slots, gain, (double) sent, queued);
    }

    private int drawState(int channel) {
      return Sampling.draw(
          instance.stateCount(), state -> numbers.probability(channel, state), random);
    }
  }
}
