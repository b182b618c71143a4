package dev.roughcast.runner.serve;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The plans that were used last, within a limit of memory. The very last is kept whatever its size.
 * Not thread-safe.
 */
final class KeptPlans {
  /**
   * A plan holds threads and small objects that its figure of memory leaves out, so their number is
   * limited too.
   */
  private static final int MOST = 16;

  private final long limit;
  private final Map<String, KeptPlan> byLastUse = new LinkedHashMap<>(MOST, 0.75f, true);

  KeptPlans(long limit) {
    this.limit = limit;
  }

  Optional<KeptPlan> find(String name) {
    return Optional.ofNullable(byLastUse.get(name));
  }

  /** Makes room for other work, which may then count on all the heap but the limit. */
  void makeRoom() {
    trim(0);
  }

  void add(KeptPlan plan) {
    drop(plan.name());
    byLastUse.put(plan.name(), plan);
    trim(1);
  }

  void drop(String name) {
    Optional.ofNullable(byLastUse.remove(name)).ifPresent(KeptPlan::close);
  }

  void clear() {
    List.copyOf(byLastUse.keySet()).forEach(this::drop);
  }

  /** Drops the oldest plans until the rest are within the limits, or only so many are left. */
  void trim(int spared) {
    while (byLastUse.size() > spared && (byLastUse.size() > MOST || bytes() > limit)) {
      drop(byLastUse.keySet().iterator().next());
    }
  }

  int count() {
    return byLastUse.size();
  }

  long bytes() {
    return byLastUse.values().stream().mapToLong(KeptPlan::bytes).sum();
  }
}
