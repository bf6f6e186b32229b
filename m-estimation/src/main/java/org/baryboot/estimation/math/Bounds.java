package org.baryboot.estimation.math;

/** The two ends of an interval. */
public record Bounds(double lower, double upper) {}
