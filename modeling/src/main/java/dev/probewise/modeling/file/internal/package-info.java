/** Reading and writing files safely. No part of the API. */
@NullMarked
package dev.probewise.modeling.file.internal;

import org.jspecify.annotations.NullMarked;
