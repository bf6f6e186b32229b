package org.baryboot.cli.run;

/** The ways in which a command ends, other than with 0. */
public final class ExitStatus {
    public static final int BUG = 1;
    public static final int BAD_INPUT = 2;
    public static final int NUMERICAL_FAILURE = 3;
    public static final int INTERRUPTED = 130;

    private ExitStatus() {}
}
