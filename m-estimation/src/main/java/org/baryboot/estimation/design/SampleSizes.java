package org.baryboot.estimation.design;

/**
 * Every count of observations or clusters at which a rule changes. "Units" are clusters where the sample has any. The
 * studies named here are those in the calibration package of the experiments.
 */
public final class SampleSizes {
    /** The calibrated statistic divides by n − 3. A smaller stratum hardly shows its spread, so Welch's test decides there. */
    public static final int FEWEST_TO_CALIBRATE = 4;

    /** Of four units, one resample in 16 is a single unit repeated, which is more than the level and has no spread. */
    public static final int FEWEST_TO_STUDENTISE = 5;

    /** An effect that fewer equal clusters carry is in truth the story of one or two. */
    public static final double FEWEST_CARRYING_AN_EFFECT = 3;

    /** Six clusters have 32 patterns of signs, up to a flip of all, so their least p-value is hardly below 5%. */
    public static final double FEWEST_FOR_SIGNS = 7;

    /** Up to here a sample cannot show that it is symmetric, so signs are checked by a second kind of draw (RegressionStudyTest). */
    public static final int MOST_WITH_UNSEEN_SKEWNESS = 12;

    /** The bootstrap-t of a ball never resamples fewer, lest its own spread vanish (SetStudyTest). */
    public static final int SMALLEST_RESAMPLE = 8;

    /** Eight blocks have 128 patterns of signs, and leave a variance seven degrees of freedom. */
    public static final int FEWEST_BLOCKS = 8;

    /** In a stratum of fewer units, centring hides over a tenth of the variance, which is then given back. */
    public static final int FEWEST_IN_UNCORRECTED_STRATUM = 10;

    /** With fewer units a result is warned of: at 20, a plain interval of a Gaussian mean still covers over 93% (IntervalStudyTest). */
    public static final int FEWEST_UNWARNED = 20;

    /** Up to here wild draws take the six weights of Webb (2023), since two signs give few distinct draws (IntervalStudyTest). */
    public static final int MOST_WITH_SIX_WEIGHTS = 30;

    /** From here on Student's 97.5% quantile is within 5% of the Gaussian one. */
    public static final double AMPLE_DEGREES = 30;

    /** Up to here the method auto came closer to the level than weights did, and is recommended (SetStudyTest). */
    public static final int MOST_TO_RECOMMEND_AUTO = 49;

    /** From here on, the draws of a regression of wide vectors flip scores and refit nothing (CohortStudyTest). */
    public static final int FEWEST_IN_COHORT = 500;

    /** That also takes an effect which so many equal observations carry, so that no draw's fit moves its own errors much. */
    public static final double FEWEST_CARRYING_A_COHORT = 100;

    /** Beyond so many units, leverage hardly matters and costs much memory, so bands take it only on request. */
    public static final int MOST_WILD_BY_DEFAULT = 50_000;

    private SampleSizes() {}
}
