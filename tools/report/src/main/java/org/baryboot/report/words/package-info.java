/** The sentences that the report and the terminal share, so that they never disagree. */
@NullMarked
package org.baryboot.report.words;

import org.jspecify.annotations.NullMarked;
