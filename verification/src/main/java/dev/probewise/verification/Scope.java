package dev.probewise.verification;

import dev.probewise.modeling.problem.Rate;
import dev.probewise.modeling.problem.Setting;

/** Which problem a claim is about, given the setting that the user asks in. */
enum Scope {
  /** The very setting. */
  GIVEN,
  /** The saturated problem, whatever the setting. */
  SATURATED,
  /** T(x): at the threshold, or at the multiplier that the search finds for the rate. */
  THRESHOLD,
  /** LPUNSAT. */
  RATE,
  /** The queue: the gain per slot at rho, against the optimum at lambda. */
  QUEUE;

  boolean covers(Setting setting) {
    return switch (this) {
      case GIVEN, SATURATED -> true;
      case THRESHOLD -> !(setting instanceof Setting.Saturated);
      case RATE -> setting instanceof Rate;
      case QUEUE -> setting instanceof Rate rate && rate.epsilon().signum() > 0;
    };
  }
}
