package dev.holdoff.spark;

import org.apache.spark.TaskContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.SparkPlugin;
import org.apache.spark.util.TaskCompletionListener;

/** Makes the first try of one task fail, after it has done its work. */
public final class FailingOnce implements SparkPlugin {
    @Override
    public DriverPlugin driverPlugin() {
        return null;
    }

    @Override
    public ExecutorPlugin executorPlugin() {
        return new ExecutorPlugin() {
            @Override
            public void onTaskStart() {
                TaskContext task = TaskContext.get();
                if (task.stageId() == 2 && task.attemptNumber() == 0) {
                    task.addTaskCompletionListener((TaskCompletionListener) done -> {
                        throw new IllegalStateException("failing once");
                    });
                }
            }
        };
    }
}
