package dev.roughcast.api.plan;

/** How an error figure was found, which says how far it can be relied on. */
public enum ErrorKind {
  /** The error itself, computed over every place and pair of places. */
  EXACT,
  /** An upper limit on the error. */
  BOUND,
  /** The worst error among some places or pairs, times a margin for those not looked at. */
  PROBES
}
