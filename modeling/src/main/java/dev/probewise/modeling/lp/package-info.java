/** Linear models over decision trees: LPUNSAT, LPLAGRANGE, and a user's own. */
@NullMarked
package dev.probewise.modeling.lp;

import org.jspecify.annotations.NullMarked;
