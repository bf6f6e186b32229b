package org.baryboot.spark;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeployModeTest {
    static SparkConf onLoopback() {
        return new SparkConf(false)
                .setMaster("local[2, 2]")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.driver.bindAddress", "127.0.0.1")
                .set("spark.ui.enabled", "false")
                .set("spark.log.level", "OFF");
    }

    @ParameterizedTest
    @CsvSource({"client, false", "cluster, true"})
    void onlyADriverInTheClusterStartsSparkBeforeItsFirstJob(String mode, boolean started) {
        SparkRunner runner = new SparkRunner(onLoopback().set("spark.submit.deployMode", mode));
        try (runner) {
            assertThat(SparkEnv.get() != null).isEqualTo(started);
        }
    }
}
