/**
 * Plans with existing sites, candidates, capacities or a greatest distance: a local search for the
 * plan, and Lagrangian bounds for its proof.
 */
@NullMarked
package dev.resolvent.location.plan;

import org.jspecify.annotations.NullMarked;
