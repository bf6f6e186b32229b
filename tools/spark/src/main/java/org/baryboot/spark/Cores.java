package org.baryboot.spark;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;

/** How many cores Spark grants, by the defaults of its documentation. A container may see many more than it has. */
final class Cores {
    private static final Pattern LOCAL = Pattern.compile("local(?:\\[(\\d+)(?:\\s*,\\s*\\d+)?])?");

    private Cores() {}

    /** @param visible the processors that the executor's Java sees */
    static int ofExecutor(SparkConf settings, int visible) {
        String master = settings.get("spark.master", "");
        if (master.equals("yarn") || master.startsWith("k8s://")) {
            return settings.getInt("spark.executor.cores", 1);
        }
        Matcher local = LOCAL.matcher(master);
        if (local.matches()) {
            return local.group(1) == null ? 1 : Integer.parseInt(local.group(1));
        }
        return settings.getInt("spark.executor.cores", visible);
    }

    /** @param visible the processors that the driver's Java sees */
    static int ofDriver(SparkConf settings, int visible) {
        return isDriverInCluster(settings) ? settings.getInt("spark.driver.cores", 1) : visible;
    }

    /** On Kubernetes, a driver in the cluster is started as a client, and only a setting of its own tells. */
    static boolean isDriverInCluster(SparkConf settings) {
        return settings.get("spark.submit.deployMode", "client").equals("cluster")
                || settings.getBoolean("spark.kubernetes.submitInDriver", false);
    }
}
