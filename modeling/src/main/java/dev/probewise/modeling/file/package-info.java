/** The one way in which files are opened and written. */
@NullMarked
package dev.probewise.modeling.file;

import org.jspecify.annotations.NullMarked;
