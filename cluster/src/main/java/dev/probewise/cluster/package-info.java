/** Campaigns and searches on Apache Spark. */
@NullMarked
package dev.probewise.cluster;

import org.jspecify.annotations.NullMarked;
