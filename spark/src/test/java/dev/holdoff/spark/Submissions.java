package dev.holdoff.spark;

import java.util.Arrays;
import org.apache.spark.deploy.SparkSubmit;

/** Does what the spark-submit script does, once for each group of words. Starting Spark's JVM costs more than a small sweep. */
public final class Submissions {
    static final String END = ";";

    private Submissions() {}

    public static void main(String[] words) {
        for (int from = 0, to = 0; to < words.length; to++) {
            if (words[to].equals(END)) {
                SparkSubmit.main(Arrays.copyOfRange(words, from, to));
                from = to + 1;
            }
        }
    }
}
