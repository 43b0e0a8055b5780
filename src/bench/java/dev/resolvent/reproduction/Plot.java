package dev.resolvent.reproduction;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** A JFreeChart plot in the reproduction's one style. */
final class Plot {
  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  private static final Color[] COLOURS = {
    new Color(0x0072b2), new Color(0xd55e00), new Color(0x009e73), new Color(0xcc79a7)
  };

  private static final Color GRID = new Color(0xdddddd);
  private static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 15);
  private static final int GRID_COLUMNS = 4;

  private final XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
  private final XYPlot plot;
  private final JFreeChart chart;

  private Plot(String title, List<XYSeries> series) {
    XYSeriesCollection data = new XYSeriesCollection();
    for (int i = 0; i < series.size(); i++) {
      data.addSeries(series.get(i));
      renderer.setSeriesPaint(i, COLOURS[i]);
      renderer.setSeriesStroke(
          i, new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    }
    plot = new XYPlot(data, new NumberAxis(), new NumberAxis(), renderer);
    plot.setDomainGridlinePaint(GRID);
    plot.setRangeGridlinePaint(GRID);
    plot.setOutlineVisible(false);
    chart = new JFreeChart(title, TITLE, plot, true);
    chart.setBackgroundPaint(Color.WHITE);
  }

  static Plot lines(String title, List<XYSeries> series) {
    return new Plot(title, series);
  }

  /** Iterates joined by a line, among the given points. */
  static Plot path(String title, XYSeries iterates, XYSeries given) {
    Plot path = new Plot(title, List.of(iterates, given));
    path.renderer.setSeriesStroke(0, new BasicStroke(1));
    path.renderer.setSeriesLinesVisible(1, false);
    path.renderer.setDefaultShapesVisible(true);
    path.renderer.setSeriesShape(0, new Ellipse2D.Double(-2.5, -2.5, 5, 5));
    path.renderer.setSeriesShape(1, new Rectangle(-5, -5, 10, 10));
    return path;
  }

  Plot axes(String x, String y) {
    plot.getDomainAxis().setLabel(x);
    plot.getRangeAxis().setLabel(y);
    return this;
  }

  /** With plain numbers as labels, for values that span less than a few powers of ten. */
  Plot logarithmicY() {
    LogAxis axis = new LogAxis(plot.getRangeAxis().getLabel());
    axis.setBase(2);
    axis.setTickUnit(new NumberTickUnit(1));
    axis.setNumberFormatOverride(
        new DecimalFormat("0.######", DecimalFormatSymbols.getInstance(Locale.ROOT)));
    plot.setRangeAxis(axis);
    return this;
  }

  Plot logarithmicY(double low, double high) {
    plot.setRangeAxis(decades(plot.getRangeAxis(), low, high));
    return this;
  }

  Plot logarithmicX(double low, double high) {
    plot.setDomainAxis(decades(plot.getDomainAxis(), low, high));
    return this;
  }

  private static LogAxis decades(ValueAxis plain, double low, double high) {
    LogAxis axis = new LogAxis(plain.getLabel());
    axis.setTickUnit(new NumberTickUnit(1));
    axis.setRange(low, high);
    return axis;
  }

  /** Dashes every other line, so that one that it covers still shows. */
  Plot dashed() {
    renderer.setDrawSeriesLineAsPath(true);
    float[] dashes = {7, 7};
    for (int i = 0; i < plot.getSeriesCount(); i += 2) {
      renderer.setSeriesStroke(
          i, new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
    }
    return this;
  }

  /** Marks one value of y with a line. */
  Plot level(double y) {
    plot.addRangeMarker(new ValueMarker(y, Color.DARK_GRAY, new BasicStroke(1)));
    return this;
  }

  void save(Path file) throws IOException {
    ImageIO.write(chart.createBufferedImage(900, 560), "png", file.toFile());
  }

  /** Small plots side by side in one image. */
  static void saveGrid(List<Plot> plots, Path file) throws IOException {
    int width = 420;
    int height = 340;
    int rows = (plots.size() + GRID_COLUMNS - 1) / GRID_COLUMNS;
    BufferedImage image =
        new BufferedImage(GRID_COLUMNS * width, rows * height, BufferedImage.TYPE_INT_ARGB);
    Graphics2D canvas = image.createGraphics();
    for (int i = 0; i < plots.size(); i++) {
      Rectangle cell =
          new Rectangle(i % GRID_COLUMNS * width, i / GRID_COLUMNS * height, width, height);
      plots.get(i).chart.draw(canvas, cell);
    }
    canvas.dispose();
    ImageIO.write(image, "png", file.toFile());
  }
}
