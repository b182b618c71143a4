package dev.roughcast.engine.mask;

import dev.roughcast.api.data.Covariate;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.error.InputException;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.support.text.NumberText;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The places that have values: those in every region that the scenario states, and where every
 * covariate in use is known.
 */
public final class Mask {
  /**
   * A grid in tiles may be too large to visit, so its mask is judged on this many places, which
   * give its share to about a percent.
   */
  private static final int PROBES = 100_000;

  private final List<MaskRegion> regions = new ArrayList<>();
  private final Domain domain;
  private final boolean probed;
  private final Domain judged;
  private final BitSet outside = new BitSet();
  private final List<String> warnings = new ArrayList<>();

  /**
   * Finds the mask of a field.
   *
   * @param tiled whether the domain is made in tiles
   * @throws InputException if no place is left
   */
  public Mask(
      List<MaskRegion> stated, Map<String, Covariate> covariates, Domain domain, boolean tiled) {
    this.domain = domain;
    probed = tiled && domain.size() > PROBES && !(stated.isEmpty() && covariates.isEmpty());
    judged = probed ? probes(domain) : domain;
    stated.forEach(this::add);
    covariates.forEach(
        (name, covariate) -> {
          int lost = add(MaskRegion.ofCovariate(name, covariate));
          if (lost > 0) {
            warnings.add(
                "the covariate "
                    + name
                    + " is missing at "
                    + amount(lost)
                    + ", so the field is missing there too; if that is as it should be, leave them"
                    + " out with mask");
          }
        });
  }

  private static Sites probes(Domain domain) {
    Geometry geometry = Geometry.of(domain);
    double[][] axes = new double[domain.dimension()][PROBES];
    for (int n = 0; n < PROBES; n++) {
      double[] place = geometry.spreadPlace(n);
      for (int axis = 0; axis < axes.length; axis++) {
        axes[axis][n] = place[axis];
      }
    }
    return Sites.of(axes);
  }

  /** Returns how many more of the judged places are left out. */
  private int add(MaskRegion region) {
    int before = outside.cardinality();
    regions.add(region);
    exclude(region, judged, outside);
    if (before < judged.size() && outside.cardinality() == judged.size()) {
      Places corners = Geometry.of(domain).corners();
      String problem =
          "leaves "
              + (probed ? "next to no" : "no")
              + " place with a value: "
              + region.extent()
              + ", and the places run from "
              + NumberText.place(corners.place(0), domain.dimension())
              + " to "
              + NumberText.place(corners.place(1), domain.dimension())
              + "; check its values and both coordinate systems";
      if (!probed) {
        throw InputException.at(region.key(), problem);
      }
      warnings.add(region.key() + " " + problem);
    }
    return outside.cardinality() - before;
  }

  private static void exclude(MaskRegion region, Domain places, BitSet outside) {
    double[] place = new double[3];
    for (int i = outside.nextClearBit(0); i < places.size(); i = outside.nextClearBit(i + 1)) {
      places.locate(i, place);
      outside.set(i, !region.contains().test(place));
    }
  }

  private String amount(int count) {
    return probed
        ? "about " + NumberText.number(100.0 * count / PROBES, 2) + "% of the places"
        : count + " of the " + domain.size() + " places";
  }

  /** Returns whether some values may be missing. */
  public boolean cuts() {
    return probed || !outside.isEmpty();
  }

  /**
   * Returns the indices of the places without a value, in the whole domain or in a window of it. Do
   * not change them.
   */
  BitSet outside(Domain places) {
    if (places.equals(judged)) {
      return outside;
    }
    BitSet own = new BitSet();
    regions.forEach(region -> exclude(region, places, own));
    return own;
  }

  /** Returns a clause for each covariate that leaves out places which the scenario did not. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /**
   * Returns what {@code explain} shows: the number of places with a value, and whether that was
   * counted or estimated.
   */
  public Map<String, Object> report() {
    Map<String, Object> report = new LinkedHashMap<>();
    double share = 1 - outside.cardinality() / (double) judged.size();
    report.put("inside", Math.round(share * (double) domain.size()));
    report.put("counted", !probed);
    return report;
  }
}
