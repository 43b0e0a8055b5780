package dev.resolvent.transform;

import static dev.resolvent.transform.StripLoops.CELL;

import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Parallel;
import dev.resolvent.runtime.ScratchPool;
import dev.resolvent.runtime.Stop;
import dev.resolvent.transform.AxisTransform.Basis;
import dev.resolvent.transform.StripLoops.Signals;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cosine or Fourier transform of {@link GridLayout planes} with any number of axes, in place,
 * for work that is diagonal in that basis.
 *
 * <p>Columns go first, as neighbouring ones fill a vector as they lie. Then each band of rows is
 * transposed and transformed, and stays transposed while any further axes follow. So there is one
 * transpose each way. The last axis goes forward, through the work and back while it is in cache.
 */
@Internal
public final class GridTransform {
  /** The samples in one piece of a parallel loop. */
  private static final int PIECE = 1 << 13;

  /** A plane of more numbers than this is not in cache when its turn comes. */
  private static final int CACHED = 1 << 19;

  private final GridLayout layout;
  private final Precision precision;
  private final AxisTransform[] axes;
  private final int down;
  private final int across;
  private final int bands;
  private final int[] bandRows;

  /** Where the panels of a row begin, and those of a transposed band; each then its end. */
  private final int[] rowPanels;

  private final int[] bandPanels;
  private final ScratchPool<Block> pool;

  /** Some coefficients: all those of the axis that goes last, for a few signals side by side. */
  public final class Block {
    /** The coefficients of the first plane and of the second. */
    public final Reals first;

    public final Reals second;

    /** Room for the caller, as long as those; and for one sample of them. */
    public final Reals spare;

    public final Reals lanes = precision.zeros(panelWidth(layout));

    private final Reals strip;
    private int slice;
    private int band;
    private int panel;

    private Block(int room, int roomLast) {
      strip = precision.zeros(room);
      spare = precision.zeros(room);
      first = precision.zeros(roomLast);
      second = precision.zeros(roomLast);
    }

    /** The signals side by side. */
    public int width() {
      return down == 0 ? CELL : bandPanels[panel + 1] - bandPanels[panel];
    }

    public int length() {
      return width() * layout.shape()[lastAxis()];
    }

    /** Where it begins in an array of all {@link #coefficients}. */
    public int at() {
      int bandAt = (slice * bands + band) * CELL * layout.width();
      return down == 0 ? bandAt : (bandAt + bandPanels[panel]) * layout.shape()[0];
    }

    /**
     * Sets each of the {@link #lanes} to the sum or product, over every axis but the last to go, of
     * a value for its frequency along that axis.
     */
    public void combine(double[][] values, DoubleBinaryOperator operation) {
      for (int cell = 0; cell < width(); cell += CELL) {
        double shared = down == 0 ? 0 : values[across][(bandPanels[panel] + cell) / CELL];
        for (int axis = down - 1, rest = slice; axis > 0; rest /= layout.shape()[axis--]) {
          shared = operation.applyAsDouble(shared, values[axis][rest % layout.shape()[axis]]);
        }
        for (int l = 0; l < CELL; l++) {
          double own = values[down][band * CELL + l];
          lanes.set(cell + l, down == 0 ? own : operation.applyAsDouble(shared, own));
        }
      }
    }
  }

  public GridTransform(GridLayout layout, boolean cosine, Precision precision) {
    this.layout = layout;
    this.precision = precision;
    int[] shape = layout.shape();
    across = shape.length - 1;
    down = across - 1;
    bands = (cosine ? GridLayout.wholeCells(layout.height()) : layout.paddedHeight()) / CELL;
    double scale = 1.0 / layout.slices() / layout.height() / layout.width();
    Basis real = cosine ? Basis.COSINE : Basis.HALF_FOURIER;
    Basis complex = cosine ? Basis.COSINE : Basis.FOURIER;
    axes = new AxisTransform[shape.length];
    Arrays.setAll(
        axes,
        axis ->
            axis == down
                ? new AxisTransform(real, shape[axis], bands * CELL, scale, precision)
                : new AxisTransform(complex, shape[axis], shape[axis], 1, precision));
    bandRows = IntStream.range(0, CELL).map(row -> row * layout.stride()).toArray();
    rowPanels = panels(layout.paddedWidth());
    bandPanels = down == 0 ? new int[] {0, CELL} : panels(layout.width() * CELL);
    int room = room(layout);
    int roomLast = roomLast(layout);
    pool = new ScratchPool<>(() -> new Block(room, roomLast));
  }

  /** The numbers that each thread works in. */
  public static long scratch(GridLayout layout) {
    return 2L * room(layout) + 2L * roomLast(layout);
  }

  private static int roomLast(GridLayout layout) {
    int[] shape = layout.shape();
    return CELL
        + (shape.length == 2 ? CELL * Fft.room(shape[1]) : panelWidth(layout) * Fft.room(shape[0]));
  }

  private static int room(GridLayout layout) {
    int[] shape = layout.shape();
    int room = CELL * Fft.room(layout.width());
    for (int axis = 0; axis < shape.length - 1; axis++) {
      int widest =
          axis < shape.length - 2
              ? panelWidth(layout)
              : Math.min(panelWidth(layout), layout.paddedWidth());
      room = Math.max(room, widest * Fft.room(shape[axis]));
    }
    return room + CELL;
  }

  /** Signals far apart in memory are read this many side by side, to use each page that is hit. */
  private static int panelWidth(GridLayout layout) {
    return (layout.length() > CACHED ? 8 : 4) * CELL;
  }

  /** Cuts whole cells into panels whose widths are powers of two. */
  private int[] panels(int count) {
    IntStream.Builder starts = IntStream.builder();
    for (int at = 0;
        at < count;
        at += Math.min(panelWidth(layout), Integer.highestOneBit(count - at))) {
      starts.add(at);
    }
    return starts.add(count).build().toArray();
  }

  /** The axis that runs through a {@link Block}. */
  public int lastAxis() {
    return down == 0 ? across : 0;
  }

  /** The angle by which each coefficient's function advances for each sample along an axis. */
  public double[] frequencies(int axis) {
    return axes[axis].frequencies;
  }

  /** How many numbers all blocks hold together. */
  public int coefficients() {
    return layout.slices() * bands * CELL * layout.width();
  }

  /**
   * Transforms up to two planes, which are spoilt, hands each block to the work, and transforms its
   * first and second coefficients back into up to two planes.
   *
   * @param sum if given, the second result is added to this, and its own plane is only scratch
   */
  public void apply(List<Reals> in, Consumer<Block> work, List<Reals> out, @Nullable Reals sum) {
    for (Reals plane : in) {
      columns(plane, null);
      for (int axis = down; axis > 0; axis--) {
        middle(plane, axis == down ? across : axis, true);
      }
    }
    int panels = bandPanels.length - 1;
    int slices = down == 0 ? 1 : layout.slices() / layout.shape()[0];
    forEach(
        slices * bands * panels,
        (block, index) -> {
          block.slice = index / panels / bands;
          block.band = index / panels % bands;
          block.panel = index % panels;
          for (int i = 0; i < in.size(); i++) {
            last(in.get(i), i == 0 ? block.first : block.second, block, true);
          }
          work.accept(block);
          for (int i = 0; i < out.size(); i++) {
            last(out.get(i), i == 0 ? block.first : block.second, block, false);
          }
        });
    for (int i = out.size() - 1; i >= 0; i--) {
      for (int axis = 1; axis <= down; axis++) {
        middle(out.get(i), axis == down ? across : axis, false);
      }
      columns(out.get(i), i == 1 && sum != null ? sum : out.get(i));
    }
  }

  /** Transforms a plane's columns; or back, into the same plane or added to another. */
  private void columns(Reals plane, @Nullable Reals result) {
    int panels = rowPanels.length - 1;
    boolean add = result != null && !result.equals(plane);
    forEach(
        layout.slices() * panels,
        (block, index) -> {
          int first = rowPanels[index % panels];
          int width = rowPanels[index % panels + 1] - first;
          Signals signals =
              new Signals(plane, layout.at(index / panels, 0) + first, layout.stride());
          if (result == null) {
            axes[down].read(signals, block.strip, width, layout.width() - first);
            axes[down].forward(block.strip, block.spare, width, signals);
          } else {
            axes[down].inverse(signals, block.strip, block.spare, width);
            axes[down].write(
                block.strip, width, new Signals(result, signals.at(), signals.step()), add);
          }
        });
  }

  /** An axis that goes neither first nor last, with its coefficients in the plane. */
  private void middle(Reals plane, int axis, boolean forward) {
    if (axis == across) {
      forEach(
          layout.slices() * bands,
          (block, index) -> {
            int at = layout.at(index / bands, index % bands * CELL);
            rows(plane, at, new Signals(plane, at, CELL), block, forward);
          });
      return;
    }
    int panels = bandPanels.length - 1;
    int apart = slicesApart(axis);
    forEach(
        layout.slices() / layout.shape()[axis] * bands * panels,
        (block, index) -> {
          int line = index / panels / bands;
          block.slice = line / apart * apart * layout.shape()[axis] + line % apart;
          block.band = index / panels % bands;
          block.panel = index % panels;
          Signals signals = throughSlices(plane, axis, block);
          slices(axis, signals, signals, block, forward);
        });
  }

  private void last(Reals plane, Reals coefficients, Block block, boolean forward) {
    Signals inBlock = new Signals(coefficients, 0, block.width());
    if (down == 0) {
      rows(plane, layout.at(0, block.band * CELL), inBlock, block, forward);
    } else {
      slices(0, throughSlices(plane, 0, block), inBlock, block, forward);
    }
  }

  private void rows(Reals plane, int at, Signals coefficients, Block block, boolean forward) {
    if (forward) {
      Reals strip = stripFor(across, coefficients, block);
      axes[across].readRows(plane, at, bandRows, strip);
      axes[across].forward(strip, block.spare, CELL, coefficients);
    } else {
      axes[across].inverse(coefficients, block.strip, block.spare, CELL);
      axes[across].writeRows(block.strip, plane, at, bandRows);
    }
  }

  private void slices(
      int axis, Signals samples, Signals coefficients, Block block, boolean forward) {
    int width = block.width();
    if (forward) {
      Reals strip = stripFor(axis, coefficients, block);
      axes[axis].read(samples, strip, width, width);
      axes[axis].forward(strip, block.spare, width, coefficients);
    } else {
      axes[axis].inverse(coefficients, block.strip, block.spare, width);
      axes[axis].write(block.strip, width, samples, false);
    }
  }

  private Reals stripFor(int axis, Signals coefficients, Block block) {
    return axis == lastAxis() && axes[axis].worksInPlace() ? coefficients.array() : block.strip;
  }

  private Signals throughSlices(Reals plane, int axis, Block block) {
    int at = layout.at(block.slice, block.band * CELL) + bandPanels[block.panel];
    return new Signals(plane, at, slicesApart(axis) * layout.paddedHeight() * layout.stride());
  }

  private int slicesApart(int axis) {
    int apart = 1;
    for (int later = axis + 1; later < down; later++) {
      apart *= layout.shape()[later];
    }
    return apart;
  }

  /** Runs so many equal parts of a pass over a plane. */
  private void forEach(int count, ObjIntConsumer<Block> body) {
    Parallel.range(
        count,
        Math.max(1, PIECE / (coefficients() / count)),
        (from, to) -> {
          Stop.check();
          pool.with(
              block -> {
                for (int index = from; index < to; index++) {
                  body.accept(block, index);
                }
              });
        });
  }
}
