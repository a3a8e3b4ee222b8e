package io.locospeed.train;

import io.locospeed.route.AuthoritySnapshot;

/**
 * How the loop's thread looks into the controller between two cycles. A cycle pays nothing for it.
 */
public interface ControllerView {
  /** Changes whenever a limit, an aspect, a stopping point or the set speed does. */
  int authorityRevision();

  /** Allocates, so it is not for every cycle. */
  AuthoritySnapshot authority();

  void describe(Internals internals);
}
