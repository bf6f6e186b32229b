package org.baryboot.spark;

import com.google.inject.multibindings.OptionalBinder;
import java.util.List;
import org.apache.spark.SparkConf;
import org.baryboot.api.ReplicateRunner;
import org.baryboot.cli.Main;
import org.baryboot.cli.console.HeapAdvice;

/** The class that spark-submit starts. It takes the arguments of the {@code baryboot} command. */
public final class SparkMain {
    private SparkMain() {}

    /** Runs one command. */
    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        System.setProperty(HeapAdvice.SETTING_PROPERTY, "give spark-submit --driver-memory ");
        int status;
        try (SparkRunner runner = new SparkRunner(new SparkConf())) {
            status = Main.run(
                    List.of(args),
                    binder -> OptionalBinder.newOptionalBinder(binder, ReplicateRunner.class)
                            .setBinding()
                            .toInstance(runner));
        }
        // YARN takes any call of exit from a driver in the cluster for a failure.
        if (status != 0) {
            System.exit(status);
        }
    }
}
