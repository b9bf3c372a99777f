/** Makes results show themselves in a Jupyter notebook. Start at {@code Notebook}. */
@NullMarked
package dev.probewise.notebooks;

import org.jspecify.annotations.NullMarked;
