package dev.roughcast.support.plan;

import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.ErrorKind;
import java.util.Map;
import java.util.Set;

/** Changes to an accuracy report that it has no method for. */
public final class Reports {
  private Reports() {}

  /** Returns a report without some figures, none of which may be the one that is bounded. */
  public static Accuracy without(Accuracy report, Set<String> figures) {
    Accuracy rest = Accuracy.of(report.exact());
    for (Map.Entry<String, Object> figure : report.figures().entrySet()) {
      rest =
          figures.contains(figure.getKey()) ? rest : rest.with(figure.getKey(), figure.getValue());
    }
    for (Map.Entry<String, ErrorKind> kind : report.errorKinds().entrySet()) {
      rest = figures.contains(kind.getKey()) ? rest : rest.withKind(kind.getKey(), kind.getValue());
    }
    for (String note : report.notes()) {
      rest = rest.note(note);
    }
    for (String warning : report.warnings()) {
      rest = rest.warn(warning);
    }
    Accuracy unbounded = rest;
    return report
        .bound()
        .map(
            bound ->
                unbounded.bounded(bound.figure(), bound.error(), bound.tolerance(), bound.remedy()))
        .orElse(rest);
  }
}
