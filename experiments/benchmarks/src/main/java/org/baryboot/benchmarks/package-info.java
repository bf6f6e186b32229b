/** The Java side of the benchmarks. {@code experiments/benchmarks/run} starts them and puts NumPy beside them. */
@NullMarked
package org.baryboot.benchmarks;

import org.jspecify.annotations.NullMarked;
