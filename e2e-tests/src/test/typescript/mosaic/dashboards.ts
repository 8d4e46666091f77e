// Dashboards that together have each kind of mark, transform, interactor and input of vgplot,
// apart from those for maps and `rasterTile`, which fails in Mosaic 0.35 whatever the database.
// The test drags and clicks in each plot of the class `driven`.

import * as vg from '@uwdata/vgplot';

type Dashboard = () => HTMLElement[];

const plot = (...parts: unknown[]): HTMLElement => vg.plot(vg.width(300), vg.height(170), ...parts);

function driven(...parts: unknown[]): HTMLElement {
  const element = plot(...parts);
  element.classList.add('driven');
  return element;
}

/** Returns a selection, and a function that gives the rows of a table that it leaves. */
function filtered(table: string, selection = vg.Selection.crossfilter()) {
  return [selection, () => vg.from(table, { filterBy: selection })] as const;
}

export const dashboards: Record<string, Dashboard> = {
  'histograms with each scale'() {
    const [brush, rows] = filtered('flights');
    const histogram = (x: string, ...more: unknown[]) =>
      driven(
        vg.rectY(rows(), { x: vg.bin(x), y: vg.count() }),
        vg.intervalX({ as: brush }),
        vg.xDomain(vg.Fixed),
        ...more,
      );
    return [
      histogram('hour'),
      histogram('date'),
      histogram('delay', vg.xScale('symlog')),
      histogram('distance', vg.xScale('log')),
      plot(
        vg.rectX(rows(), { y: vg.bin('distance', { steps: 9 }), x: vg.count() }),
        vg.yScale('sqrt'),
      ),
    ];
  },

  'bins of time'() {
    const [brush, rows] = filtered('weather');
    const intervals = ['year', 'month', 'day', 'hour'];
    return [
      driven(vg.lineY(vg.from('weather'), { x: 'date', y: 'wind' }), vg.intervalX({ as: brush })),
      ...intervals.map((interval) =>
        plot(vg.rectY(rows(), { x: vg.bin('date', { interval, step: 2 }), y: vg.sum('wind') })),
      ),
      plot(
        vg.cell(rows(), {
          x: vg.dateDay('date'),
          y: vg.dateMonth('date'),
          fill: vg.max('temp_max'),
        }),
      ),
      plot(
        vg.areaY(rows(), {
          x: vg.dateMonthDay('date'),
          y1: vg.min('temp_min'),
          y2: vg.max('temp_max'),
        }),
        vg.ruleX(vg.from('events'), { x: 'day', strokeWidth: 'size' }),
      ),
      plot(vg.areaY(vg.from('jobs'), { x: 'date', y: 'count', fill: 'series' })),
    ];
  },

  aggregates() {
    const [brush, rows] = filtered('flights');
    const ofOne = [vg.avg, vg.sum, vg.min, vg.max, vg.median, vg.mad, vg.entropy, vg.geomean];
    const moments = [vg.stddev, vg.stddevPop, vg.variance, vg.varPop, vg.skewness, vg.kurtosis];
    const measures = [
      ...[...ofOne, ...moments].map((aggregate) => aggregate('distance')),
      ...[vg.corr, vg.covariance, vg.covarPop].map((aggregate) => aggregate('delay', 'distance')),
      ...[vg.argmax, vg.argmin].map((aggregate) => aggregate('delay', 'id')),
      ...[vg.first, vg.last].map((aggregate) => aggregate('delay').orderby('id')),
      vg.mode(vg.sql`distance > 2000`),
      vg.quantile('delay', 0.9),
      vg.product(vg.sql`1 + delay / 1e5`),
      vg.count('origin').distinct(),
      vg.count().where(vg.gt('delay', 0)),
      vg.sql`${vg.sum('delay')} / ${vg.count()}`,
      vg.sql`length(${vg.stringAgg('origin')}) + len(${vg.arrayAgg('delay')})`,
    ];
    return [
      driven(vg.rectY(rows(), { x: vg.bin('hour'), y: vg.count() }), vg.intervalX({ as: brush })),
      ...measures.map((y) => plot(vg.dot(rows(), { x: vg.sql`dayofweek(date)`, y }))),
    ];
  },

  'densities, rasters and contours'() {
    const [brush, rows] = filtered('globe');
    const grid = { x: 'u', y: 'v', pixelSize: 4 };
    const times = { x: 'date', y: 'distance', pixelSize: 4 };
    return [
      driven(
        vg.raster(rows(), { ...grid, fill: 'density' }),
        vg.intervalXY({ as: brush, pixelSize: 2 }),
      ),
      driven(vg.densityY(rows(), { x: 'delay', bandwidth: 10 }), vg.intervalX({ as: brush })),
      plot(vg.densityX(rows(), { y: 'distance', fill: 'late', stack: true })),
      plot(vg.density(rows(), { ...grid, r: 'density', pixelSize: 20, interpolate: 'linear' })),
      plot(vg.heatmap(rows(), { ...times, fill: 'density' }), vg.yScale('log')),
      plot(vg.contour(rows(), { ...grid, stroke: 'late', bandwidth: 15 })),
      plot(vg.raster(rows(), { ...grid, fill: vg.avg('delay'), interpolate: 'nearest' })),
      plot(
        vg.raster(rows(), {
          ...times,
          fill: vg.argmax('origin', 'id'),
          fillOpacity: vg.sum('hour'),
        }),
      ),
    ];
  },

  'hexbins, regressions and error bars'() {
    const [brush, rows] = filtered('flights');
    const xy = { x: 'hour', y: 'delay' };
    return [
      driven(
        vg.hexbin(rows(), { ...xy, fill: vg.count(), r: vg.avg('distance'), binWidth: 12 }),
        vg.hexgrid({ binWidth: 12 }),
        vg.intervalXY({ as: brush, xfield: 'hour', yfield: 'delay' }),
      ),
      driven(
        vg.rectX(rows(), { y: vg.bin('distance'), x: vg.count() }),
        vg.intervalY({ as: brush }),
      ),
      plot(vg.hexbin(rows(), { x: 'distance', y: 'delay', stroke: 'late', r: vg.count() })),
      plot(vg.regressionY(rows(), { ...xy, stroke: 'late' })),
      plot(vg.errorbarX(rows(), { x: 'delay', y: 'late', ci: 0.9 })),
      plot(vg.errorbarY(vg.from('long_flights'), { y: 'delay', x: 'origin' })),
    ];
  },

  'downsampled and dense lines'() {
    const [brush, rows] = filtered('prices', vg.Selection.intersect());
    const lines = { x: 'date', y: 'rate', z: 'series', fill: 'density', pixelSize: 2 };
    return [
      driven(vg.areaY(vg.from('prices'), { x: 'date', y: 'close' }), vg.intervalX({ as: brush })),
      plot(vg.lineY(rows(), { x: 'date', y: 'close' }), vg.xDomain(brush), vg.width(120)),
      plot(vg.lineX(vg.from('flights'), { y: 'id', x: 'hour', stroke: 'late' })),
      plot(vg.denseLine(vg.from('jobs'), lines)),
      plot(vg.denseLine(rows(), { x: 'date', y: 'close', normalize: false, fill: 'density' })),
    ];
  },

  'windows and parameters'() {
    const [brush, rows] = filtered('weather', vg.Selection.intersect());
    const reach = vg.Param.value(3);
    const column = vg.Param.value('wind');
    const mean = () => vg.avg('wind').orderby('date');
    const ranks = [vg.row_number, vg.rank, vg.dense_rank, vg.percent_rank, vg.cume_dist];
    const neighbours = [vg.lag, vg.lead, vg.first_value, vg.last_value];
    const windows = [
      mean().frame(vg.frameRows([3, 3])),
      mean().frame(vg.frameRange([vg.days(10), vg.days(5)])),
      vg
        .max('wind')
        .orderby('weather')
        .frame(vg.frameGroups([1, 0])),
      vg.sum('precipitation').partitionby('weather').orderby('date'),
      ...ranks.map((rank) => rank().orderby('date')),
      ...neighbours.map((neighbour) => neighbour('wind').orderby('date')),
      vg.ntile(4).orderby('date'),
      vg.nth_value('wind', 3).orderby('date'),
    ];
    return [
      vg.slider({ as: reach, min: 1, max: 9, step: 1 }),
      vg.menu({ as: column, options: ['wind', 'temp_min', 'temp_max'] }),
      driven(
        vg.tickX(vg.from('weather'), { x: 'temp_max', y: 'weather' }),
        vg.intervalX({ as: brush }),
      ),
      plot(vg.lineY(rows(), { x: 'date', y: vg.sql`${vg.column(column)} + ${reach}` })),
      ...windows.map((y) => plot(vg.lineY(rows(), { x: 'date', y }))),
    ];
  },

  'the nearest point, and subqueries in channels'() {
    const point = vg.Param.value(new Date('2003-01-01T08:00Z'));
    const hovered = vg.Selection.single();
    const jobs = vg.from('jobs');
    const base = vg.sql`(SELECT max(count) FROM jobs WHERE series = source.series AND date = ${point})`;
    return [
      driven(
        vg.lineY(jobs, { x: 'date', y: vg.sql`count / ${base}`, stroke: 'series' }),
        vg.nearestX({ as: point }),
        vg.text(jobs, {
          x: vg.max('date'),
          y: vg.sql`${vg.argmax('count', 'date')} / ${base}`,
          text: 'series',
        }),
      ),
      driven(
        vg.lineY(vg.from('jobs', { optimize: false }), { x: 'date', y: 'rate', z: 'series' }),
        vg.nearest({ channels: ['z'], as: hovered }),
        vg.highlight({ by: hovered }),
      ),
    ];
  },

  'toggles, legends, regions and highlights'() {
    const [picked, rows] = filtered('penguins', vg.Selection.intersect());
    const penguins = vg.from('penguins');
    const xy = { x: 'beak', y: 'mass' };
    return [
      driven(
        vg.barX(penguins, { x: vg.count(), y: 'sex', fill: 'sex', sort: { y: '-x', limit: 3 } }),
        vg.toggleY({ as: picked }),
        vg.highlight({ by: picked }),
        vg.colorLegend({ as: picked }),
      ),
      driven(
        vg.dot(penguins, { ...xy, fill: 'species' }),
        vg.region({ channels: ['x', 'y'], as: picked }),
      ),
      driven(vg.barY(penguins, { x: 'species', y: vg.avg('mass') }), vg.toggleX({ as: picked })),
      plot(vg.dot(penguins, { ...xy, fx: 'species', symbol: 'sex' }), vg.highlight({ by: picked })),
      plot(
        vg.voronoi(rows(), { ...xy, fill: 'species' }),
        vg.hull(rows(), xy),
        vg.delaunayMesh(rows(), xy),
      ),
      plot(vg.waffleY(rows(), { x: vg.sql`500 * floor(mass / 500)`, y: vg.count() })),
    ];
  },

  'panning and zooming'() {
    const [view, rows] = filtered('winds', vg.Selection.intersect());
    const place = { x: 'longitude', y: 'latitude' };
    const length = vg.sql`sqrt(speed * speed + 1)`;
    return [
      driven(vg.dot(vg.from('winds'), place), vg.panZoom({ x: view, y: view })),
      plot(vg.vector(rows(), { ...place, length, rotate: vg.sql`degrees(atan2(dir, speed))` })),
      plot(
        vg.arrow(rows(), { x1: 'longitude', y1: 'speed', x2: 'latitude', y2: vg.sql`speed + 1` }),
      ),
    ];
  },

  'menus, sliders, search boxes and a table'() {
    const [choice, rows] = filtered('globe', vg.Selection.intersect());
    const input = { from: 'globe', as: choice };
    return [
      vg.menu({ ...input, column: 'late' }),
      vg.menu({ from: 'globe', column: 'tags', listMatch: 'any', as: vg.Param.value('a') }),
      vg.menu({
        as: choice,
        field: 'tags',
        listMatch: 'any',
        options: ['', { label: 'two', value: ['ORD', 'DFW'] }],
      }),
      vg.slider({ ...input, column: 'batch', select: 'interval', step: 10 }),
      ...['contains', 'prefix', 'suffix', 'regexp'].map((type) =>
        vg.search({ ...input, column: 'destination', type, filterBy: choice }),
      ),
      plot(vg.barX(rows(), { x: vg.count(), y: 'destination' })),
      vg.table({ from: 'flights', height: 150, rowBatch: 40, as: vg.Selection.single() }),
      vg.table({ from: 'globe', filterBy: choice, height: 150, columns: ['id', 'date', 'tags'] }),
    ];
  },
};
