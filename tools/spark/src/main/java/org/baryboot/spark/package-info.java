/** Runs the command line's replicates on Apache Spark. */
@NullMarked
package org.baryboot.spark;

import org.jspecify.annotations.NullMarked;
