/** Figures as PNG and SVG. Internal to baryboot: any release may change it. */
@NullMarked
package org.baryboot.report.figure;

import org.jspecify.annotations.NullMarked;
