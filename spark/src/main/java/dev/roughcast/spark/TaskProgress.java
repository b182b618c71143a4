package dev.roughcast.spark;

import dev.roughcast.engine.Run;
import java.util.HashSet;
import java.util.Set;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;

/** Counts the tasks of a job that have succeeded, each once however often it was tried. */
final class TaskProgress extends SparkListener {
  private final Run.Progress progress;
  private final Set<Integer> done = new HashSet<>();
  private int total;

  TaskProgress(Run.Progress progress) {
    this.progress = progress;
  }

  @Override
  public void onStageSubmitted(SparkListenerStageSubmitted stage) {
    total = stage.stageInfo().numTasks();
    progress.show(done.size(), total);
  }

  @Override
  public void onTaskEnd(SparkListenerTaskEnd task) {
    if (task.taskInfo().successful()) {
      done.add(task.taskInfo().index());
      progress.show(done.size(), total);
    }
  }
}
