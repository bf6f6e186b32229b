/** Saves replicates as they come, so that a run that was stopped resumes. */
@NullMarked
package org.baryboot.formats.checkpoint;

import org.jspecify.annotations.NullMarked;
