/** Fetches the EEG recordings over HTTP. */
@NullMarked
package org.baryboot.paper.download;

import org.jspecify.annotations.NullMarked;
