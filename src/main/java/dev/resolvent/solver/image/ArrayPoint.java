package dev.resolvent.solver.image;

/** A point held in flat arrays, its duals laid out as {@link ImageModel#dualSizes} says. */
record ArrayPoint(Grid grid, double[] x, double[][] duals) implements ImagePoint {
  @Override
  public void primal(int channel, int row, double[] out) {
    System.arraycopy(x, grid.sceneAt(channel, row), out, 0, grid.cols.scene());
  }

  @Override
  public void misfitDual(int channel, double[] plane) {
    grid.putFrame(duals[0], channel, plane);
  }

  @Override
  public void tvDual(int channel, int row, double[] down, double[] across) {
    int at = grid.sceneAt(channel, row);
    System.arraycopy(duals[1], at, down, 0, grid.cols.scene());
    System.arraycopy(duals[1], x.length + at, across, 0, grid.cols.scene());
  }
}
