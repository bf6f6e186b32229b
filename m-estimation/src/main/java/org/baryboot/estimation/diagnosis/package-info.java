/** Whether a sample can be trusted to show the spread of its estimate. */
@NullMarked
package org.baryboot.estimation.diagnosis;

import org.jspecify.annotations.NullMarked;
