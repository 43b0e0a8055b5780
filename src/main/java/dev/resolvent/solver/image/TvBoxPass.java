package dev.resolvent.solver.image;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.ScratchPool;
import dev.resolvent.solver.image.AdmmSplit.Mode;
import dev.resolvent.solver.image.ImageModel.Tv;
import dev.resolvent.solver.image.loops.SplitLoops;
import dev.resolvent.solver.image.loops.SplitLoops.Step;
import java.util.Arrays;

/**
 * The steps of TV and of the box, in one pass over memory that turns x into their part of the next
 * linear system's right-hand side. Pieces of the pass meet at seams: each needs the row of x below
 * it, which is saved before, and the vertical targets above it, which are added after.
 */
final class TvBoxPass {
  /** Every channel's vertical differences, then every channel's horizontal ones. */
  final AdmmSplit tv;

  final AdmmSplit box;

  private final Grid grid;
  private final MirrorGroups ties;
  private final SplitLoops loops;
  private final double[] rowShares;
  private final double[] colShares;
  private final double[][] untied;
  private final double[][][] belowPieces;
  private final double[][][] lastTargets;
  private final double[] zeros;
  private final ScratchPool<Rows> pool;

  private final class Rows {
    final double[] squares = new double[grid.stride];
    final double[] across = new double[grid.stride + 1];
    final double[][] down = new double[2 * grid.channels][grid.stride + 1];
  }

  private record Pass(ImageModel model, double[][] x, Step tv, Step box, boolean sketch) {}

  TvBoxPass(ModelSetup domain, SplitLoops loops) {
    this.loops = loops;
    grid = domain.grid;
    ties = domain.ties;
    tv = new AdmmSplit(grid, 2 * grid.channels, loops);
    box = new AdmmSplit(grid, grid.channels, loops);
    rowShares = grid.rows.shares(grid.rows.size());
    colShares = grid.cols.shares(grid.stride);
    untied = new double[grid.channels][ties.size()];
    int pieces = (grid.rows.size() + grid.grain - 1) / grid.grain;
    belowPieces = new double[pieces][grid.channels][grid.stride];
    lastTargets = new double[pieces][grid.channels][grid.stride + 1];
    zeros = new double[grid.stride + 1];
    pool = new ScratchPool<>(Rows::new);
  }

  void run(ImageModel model, double[][] x, Mode mode) {
    Pass pass =
        new Pass(
            model,
            x,
            tv.advance(model.tvWeight(), mode),
            box.advance(model.l1Weight(), mode),
            mode == Mode.SKETCHED);
    int pieces = belowPieces.length;
    for (int channel = 0; channel < grid.channels; channel++) {
      // The prox of tied pixels is that of their mean; what the mean leaves out is all dual.
      ties.level(AdmmSplit.RELAX, x[channel], box.h[channel], untied[channel]);
      for (int piece = 0; piece < pieces; piece++) {
        int below = grid.rowBelow(Math.min(grid.rows.size(), (piece + 1) * grid.grain) - 1);
        System.arraycopy(
            x[channel], below * grid.stride, belowPieces[piece][channel], 0, grid.stride);
      }
    }
    grid.forRows(grid.rows.size(), (from, to) -> pool.with(rows -> piece(pass, from, to, rows)));
    for (int channel = 0; channel < grid.channels; channel++) {
      for (int piece = 0; piece < pieces; piece++) {
        int at = (piece + 1) % pieces * grid.grain * grid.stride;
        loops.addAdjoint(
            pass.tv.penalty(), lastTargets[piece][channel], zeros, zeros, x[channel], at);
      }
      ties.add(pass.box.rescale(), untied[channel], box.h[channel]);
      ties.add(-pass.box.rescale() * pass.box.penalty(), untied[channel], x[channel]);
    }
  }

  private void piece(Pass pass, int from, int to, Rows rows) {
    int piece = from / grid.grain;
    int channels = grid.channels;
    for (int row = from; row < to; row++) {
      for (int channel = 0; channel < channels; channel++) {
        double[] x = pass.x[channel];
        boolean last = row == to - 1;
        double[] below = last ? belowPieces[piece][channel] : x;
        addDifferences(AdmmSplit.RELAX, x, row, below, last ? 0 : (row + 1) * grid.stride, channel);
      }
      if (pass.model.tv() == Tv.ISOTROPIC) {
        Arrays.fill(rows.squares, 0);
        for (int plane = 0; plane < 2 * channels; plane++) {
          loops.addSquares(tv.h[plane], row * grid.stride, live(plane, row), rows.squares);
        }
        loops.ballFactors(pass.tv.reach(), rows.squares);
      }
      for (int channel = 0; channel < channels; channel++) {
        double[] above = row == from ? zeros : rows.down[2 * channel + (row + 1) % 2];
        double[] down =
            row == to - 1 ? lastTargets[piece][channel] : rows.down[2 * channel + row % 2];
        shrink(pass, channel, row, rows.squares, down);
        shrink(pass, channels + channel, row, rows.squares, rows.across);
        rows.across[0] = rows.across[grid.cols.size()];
        double[] x = pass.x[channel];
        int at = row * grid.stride;
        loops.box(
            pass.box,
            pass.model.lower(),
            pass.model.upper(),
            rowShares[row],
            colShares,
            box.h[channel],
            x,
            at);
        if (pass.sketch) {
          box.sketch(channel, row, x, at);
        }
        loops.addAdjoint(pass.tv.penalty(), above, down, rows.across, x, at);
      }
    }
  }

  private void addDifferences(
      double factor, double[] x, int row, double[] below, int belowAt, int channel) {
    int at = row * grid.stride;
    x[at + grid.cols.size()] = x[at + grid.columnAfterLast()];
    loops.addDifferences(factor, x, at, below, belowAt, tv.h[channel], at, grid.stride);
    loops.addDifferences(factor, x, at, x, at + 1, tv.h[grid.channels + channel], at, grid.stride);
  }

  private double[] live(int plane, int row) {
    return plane < grid.channels ? grid.liveDown(row) : grid.liveAcross(row);
  }

  private void shrink(Pass pass, int plane, int row, double[] factors, double[] targets) {
    if (pass.model.tv() == Tv.ISOTROPIC) {
      loops.shrinkGroups(
          pass.tv, tv.h[plane], row * grid.stride, live(plane, row), factors, targets);
    } else {
      loops.shrinkEntries(pass.tv, tv.h[plane], row * grid.stride, live(plane, row), targets);
    }
    if (pass.sketch) {
      tv.sketch(plane, row, targets, 1);
    }
  }

  /** Writes s for a row of the scene: TV's dual is the projection of ρ s. */
  void tvDual(double[] x, int channel, int row, double[] down, double[] across) {
    int at = row * grid.stride;
    System.arraycopy(tv.h[channel], at, down, 0, grid.stride);
    System.arraycopy(tv.h[grid.channels + channel], at, across, 0, grid.stride);
    loops.addDifferences(
        AdmmSplit.RELAX, x, at, x, grid.rowBelow(row) * grid.stride, down, 0, grid.stride);
    loops.addDifferences(AdmmSplit.RELAX, x, at, x, at + 1, across, 0, grid.stride);
  }

  /** Completes a start from the duals that are in h, with z = K x. */
  void addPrimal(double[] x, int channel) {
    double keep = 1 - AdmmSplit.RELAX;
    for (int row = 0; row < grid.rows.size(); row++) {
      addDifferences(keep, x, row, x, grid.rowBelow(row) * grid.stride, channel);
    }
    Vectors.addScaled(keep, x, box.h[channel]);
  }

  /** Adds duals of the split (40) to a start. A difference that TV does not count has none. */
  void addDuals(double[][] duals, int channel) {
    int size = duals[2].length;
    for (int row = 0; row < grid.rows.scene(); row++) {
      double[] liveDown = grid.liveDown(row);
      double[] liveAcross = grid.liveAcross(row);
      for (int j = 0; j < grid.cols.scene(); j++) {
        int i = grid.sceneAt(channel, row) + j;
        int at = row * grid.stride + j;
        tv.h[channel][at] += liveDown[j] * duals[1][i] / tv.penalty();
        tv.h[grid.channels + channel][at] += liveAcross[j] * duals[1][size + i] / tv.penalty();
        box.h[channel][at] += (duals[2][i] + duals[3][i]) / box.penalty();
      }
    }
  }
}
