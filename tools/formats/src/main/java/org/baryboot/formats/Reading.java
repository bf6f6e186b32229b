package org.baryboot.formats;

/** What the readers of one file share: the options, whether graphs are wanted, and the notes on that file. */
record Reading(Settings settings, boolean graphs, Notes notes) {}
