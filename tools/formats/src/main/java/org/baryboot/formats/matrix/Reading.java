package org.baryboot.formats.matrix;

import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.Settings;

/** What the readers of one file share: the options, whether graphs are wanted, and the notes on that file. */
public record Reading(Settings settings, boolean graphs, Notes notes) {}
