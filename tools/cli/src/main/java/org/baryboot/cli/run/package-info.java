/** What a command runs in: the session, its replicates, and their checkpoint. */
@NullMarked
package org.baryboot.cli.run;

import org.jspecify.annotations.NullMarked;
