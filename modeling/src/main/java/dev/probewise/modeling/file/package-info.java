/** What a text file leaves open, and a user may have to say. */
@NullMarked
package dev.probewise.modeling.file;

import org.jspecify.annotations.NullMarked;
