package org.warpsql.bench;

import java.util.List;
import java.util.Locale;

/** Draws a race as an SVG dot plot, with a row for each query and a logarithmic time axis. */
final class Chart {
  private static final List<String> COLORS =
      List.of(
          "#2563eb", "#7dabf8", "#d97706", "#f5bd4f", "#92400e", "#111827", "#16a34a", "#9ca3af",
          "#9333ea");
  private static final int LEAST_POWER = -1;
  private static final int GREATEST_POWER = 4;
  private static final int LEFT = 160;
  private static final int TOP = 30;
  private static final int ROW_HEIGHT = 24;
  private static final int DECADE_WIDTH = 110;
  private static final int LEGEND_WIDTH = 210;
  private static final int RIGHT = LEFT + (GREATEST_POWER - LEAST_POWER) * DECADE_WIDTH;

  private final StringBuilder svg = new StringBuilder();

  private Chart() {}

  static String of(Race race) {
    Chart chart = new Chart();
    int rows = Math.max(race.queryNames().size(), race.contenders().size());
    int height = TOP + (rows + 1) * ROW_HEIGHT;
    chart.add(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' font-family='sans-serif'"
            + " font-size='12'>",
        RIGHT + LEGEND_WIDTH, height);
    chart.add("<rect width='100%%' height='100%%' fill='white'/>");
    chart.drawAxis(height);
    chart.drawRows(race);
    chart.drawLegend(race.contenders());
    return chart.svg + "</svg>\n";
  }

  private void drawAxis(int height) {
    for (int power = LEAST_POWER; power <= GREATEST_POWER; power++) {
      double milliseconds = Math.pow(10, power);
      double x = position(milliseconds);
      add("<path d='M%.0f %dV%d' stroke='#ddd'/>", x, TOP, height - ROW_HEIGHT / 2);
      add(
          "<text x='%.0f' y='%d' text-anchor='middle'>%s ms</text>",
          x, TOP - 8, Report.number(milliseconds));
    }
  }

  private void drawRows(Race race) {
    int y = TOP;
    for (String query : race.queryNames()) {
      y += ROW_HEIGHT;
      add("<text x='%d' y='%d' text-anchor='end'>%s</text>", LEFT - 12, y + 4, query);
      add("<path d='M%d %dH%d' stroke='#f0f0f0'/>", LEFT, y, RIGHT);
      for (Contender contender : race.contenders()) {
        double median = race.median(contender, query);
        if (!Double.isNaN(median)) {
          drawDot(position(median), y, contender);
        }
      }
    }
  }

  private void drawLegend(List<Contender> contenders) {
    int y = TOP;
    for (Contender contender : contenders) {
      y += ROW_HEIGHT;
      drawDot(RIGHT + 30, y, contender);
      add("<text x='%d' y='%d'>%s</text>", RIGHT + 42, y + 4, contender.title());
    }
  }

  private void drawDot(double x, int y, Contender contender) {
    add("<circle cx='%.1f' cy='%d' r='5' fill='%s'/>", x, y, COLORS.get(contender.ordinal()));
  }

  private static double position(double milliseconds) {
    double power = Math.max(LEAST_POWER, Math.min(GREATEST_POWER, Math.log10(milliseconds)));
    return LEFT + (power - LEAST_POWER) * DECADE_WIDTH;
  }

  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
