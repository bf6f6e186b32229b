/** Writes a result as a page that a reader can open anywhere. Start at {@link org.baryboot.report.Report}. */
@NullMarked
package org.baryboot.report;

import org.jspecify.annotations.NullMarked;
