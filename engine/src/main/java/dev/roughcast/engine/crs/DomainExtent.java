package dev.roughcast.engine.crs;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.model.Window;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Where a run's places are in the plane. */
final class DomainExtent {
  /**
   * Probes along each side. A gap narrower than their step is missed, and takes a raster's edge
   * values.
   */
  private static final int PROBES = 65;

  private final Domain domain;

  DomainExtent(Domain domain) {
    this.domain = domain;
  }

  PlaneBox box() {
    if (domain instanceof Window window) {
      return new PlaneBox(window.min(0), window.min(1), window.max(0), window.max(1));
    }
    return PlaneBox.around(
        (domain.grid().isPresent()
                ? LongStream.of(0, domain.size() - 1)
                : LongStream.range(0, domain.size()))
            .mapToObj(this::place));
  }

  private double[] place(long index) {
    double[] place = new double[3];
    domain.locate(index, place);
    return place;
  }

  boolean couldBeDegrees() {
    PlaneBox box = box();
    return Reprojection.couldBeDegrees(box.west(), box.south())
        && Reprojection.couldBeDegrees(box.east(), box.north());
  }

  /** Returns every site, or places that are spread over a grid or a window. */
  Stream<double[]> probes() {
    if (domain instanceof Window window) {
      double z = (window.min(2) + window.max(2)) / 2;
      return box().lattice(PROBES).filter(place -> window.contains(place[0], place[1], z));
    }
    return domain.grid().isPresent()
        ? box().lattice(PROBES)
        : LongStream.range(0, domain.size()).mapToObj(this::place);
  }
}
