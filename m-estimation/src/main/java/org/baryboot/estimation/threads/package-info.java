/** Loops on the threads of this JVM. */
@NullMarked
package org.baryboot.estimation.threads;

import org.jspecify.annotations.NullMarked;
