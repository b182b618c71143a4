package dev.roughcast.api.plan;

import dev.roughcast.api.Context;

/** Threads for the work within one sample. */
public interface Workers {
  /** The calling thread alone. */
  Workers SERIAL =
      new Workers() {
        @Override
        public int count() {
          return 1;
        }

        @Override
        public void run(int tasks, Task task) {
          for (int index = 0; index < tasks; index++) {
            task.run(0, index);
          }
        }
      };

  /**
   * Returns threads for long work while planning. The user is shown how many tasks of each call are
   * done, so a call is best a whole stage of the work.
   */
  static Workers of(Context context) {
    return context.service(Workers.class).orElse(SERIAL);
  }

  /** Returns the number of workers. */
  int count();

  /** Runs tasks 0 to {@code tasks - 1} in any order and waits for them. Do not nest calls. */
  void run(int tasks, Task task);

  /** A piece of work whose result must not depend on the worker. */
  @FunctionalInterface
  interface Task {
    /**
     * Does the piece.
     *
     * @param worker below {@link Workers#count}, and used by one thread at a time: it picks scratch
     * @param index which piece
     */
    void run(int worker, int index);
  }
}
