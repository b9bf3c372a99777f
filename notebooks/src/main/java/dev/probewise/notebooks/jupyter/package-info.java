/** Opens the notebooks in the user's Jupyter. */
@NullMarked
package dev.probewise.notebooks.jupyter;

import org.jspecify.annotations.NullMarked;
