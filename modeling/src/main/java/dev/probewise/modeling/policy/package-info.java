/** Policies as rules, trees and mixtures, and their evaluation. */
@NullMarked
package dev.probewise.modeling.policy;

import org.jspecify.annotations.NullMarked;
