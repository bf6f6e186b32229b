package org.baryboot.spark;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.spark.SparkConf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoresTest {
    private static final int VISIBLE = 64;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            yarn         | spark.submit.deployMode         | client  | 1  | 64
            yarn         | spark.submit.deployMode         | cluster | 1  | 1
            yarn         | spark.executor.cores            | 4       | 4  | 64
            yarn         | spark.driver.cores              | 4       | 1  | 64
            k8s://master | spark.kubernetes.submitInDriver | true    | 1  | 1
            spark://a:1  | spark.submit.deployMode         | client  | 64 | 64
            spark://a:1  | spark.executor.cores            | 8       | 8  | 64
            local        | spark.submit.deployMode         | client  | 1  | 64
            local[3, 2]  | spark.submit.deployMode         | client  | 3  | 64
            local[*]     | spark.submit.deployMode         | client  | 64 | 64
            """)
    void followSparksDefaults(String master, String key, String value, int executor, int driver) {
        SparkConf settings = new SparkConf(false).setMaster(master).set(key, value);

        assertThat(Cores.ofExecutor(settings, VISIBLE)).isEqualTo(executor);
        assertThat(Cores.ofDriver(settings, VISIBLE)).isEqualTo(driver);
    }
}
