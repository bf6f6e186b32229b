/** The commands that analyse data, one class each. */
@NullMarked
package org.baryboot.cli.command;

import org.jspecify.annotations.NullMarked;
