// Lines, steps and stacked areas.

const FEW_POINTS = 40;
const MOST_TRAVEL = 50;
const MARK_COLOR = '#b3402f';
const holdsValue = (series) => ['area', 'steps', 'limit'].includes(series.style);
const isDashed = (series) => ['limit', 'bound'].includes(series.style);

function drawLines(panel, data) {
  const { scale: yScale, option: yAxis } = uprightAxis(data.y);
  const all = data.series.filter((series) => series.x.length);
  colorSeries(all);
  const [from, last] = extent(all.flatMap((series) => series.x).filter((x) => x > 0 || data.x.scale !== 'log'));
  const to = last + lastStepWidth(all, last);
  const xScale = scaleOf(data.x, to - from);
  const levels = levelEntries(data.levels, yScale, all.filter(isDashed).length);
  const zooms = all.some((series) => series.x.length > FEW_POINTS);
  let sight = [from, to];
  let detailed = false;
  const period = () => (detailed ? undefined : periodFor(data, sight));

  const tools = element('div', 'tools', legend([...all, ...levels], draw));
  const detail = button('Show every point', () => { detailed = !detailed; draw(); });
  const note = element('p', 'period');
  if (data.periods?.length) tools.append(detail);
  if (zooms) tools.append(...data.marks.slice(0, 1).map(zoomToMarkButton), zoomOutButton(() => chart));
  panel.append(tools);
  const chart = picture(panel, draw);
  panel.append(note);
  onZoom(chart, xScale, (range) => { sight = range; draw(); });
  chart.setOption({
    grid: plotArea(zooms),
    xAxis: levelAxis(data.x, xScale, from, to),
    yAxis,
    dataZoom: zooms ? zoomOptions('none') : [],
    tooltip: { trigger: 'axis', formatter: ([first]) => tipAt(xScale.value(first.axisValue)) },
  });
  draw();

  /** Returns the series that are not hidden, summed up by period if the zoom calls for it. */
  function shown() {
    const by = period();
    return all
      .filter((series) => !series.hidden)
      .map((series) => (by ? byPeriod(series, by, by.y[data.series.indexOf(series)]) : series));
  }

  function highest() {
    const whole = all.every((series) => series.style !== 'area' || !series.hidden);
    return period()?.top && whole ? [highestOfPile(period())] : [];
  }

  function explain() {
    detail.textContent = detailed ? 'Show by period' : 'Show every point';
    if (!period()) return note.replaceChildren(data.thinned ?? '');
    const pale = highest().map(({ color }) => element('span', '', swatch(color), 'The highest total in each.'));
    return note.replaceChildren(periodNote(data, period()), ...pale, element('span', 'controls', 'Zoom in for detail.'));
  }

  function draw() {
    explain();
    const areas = piled(shown().filter((series) => series.style === 'area')).reverse();
    const outline = areas.length ? pointsInSight(areas[0], false) : [];
    const others = shown().filter((series) => series.style !== 'area').reverse();
    // What comes later lies on top, so the first series of each kind is never hidden.
    const series = [
      ...highest().map((area) => ({ ...curve(area, pointsInSight(area, false)), z: 0, areaStyle: { opacity: 0.5 } })),
      ...areas.map((area) => curve(area, outline)),
      ...others.filter((one) => one.low).map(band),
      ...others.map((one) => curve(one, pointsInSight(one, true))),
      levelSeries(levels, yScale, xScale.place(from)),
      markSeries(data.marks, xScale, sight, chart.getWidth()),
    ];
    chart.setOption({ series }, { replaceMerge: 'series' });
  }

  /**
   * Returns the indexes of the points to draw: for each pixel in sight its highest, perhaps its
   * lowest, and those beside a gap. Painting many jagged lines into one pixel takes seconds.
   */
  function pointsInSight({ x, y, style }, withLowest) {
    if (x.length < chart.getWidth() || style === 'points' || xScale.type === 'log') return [...x.keys()];
    const pixel = (sight[1] - sight[0]) / chart.getWidth();
    const end = Math.min(x.length, lastAtOrBefore(x, sight[1]) + 2);
    const kept = [];
    for (let first = Math.max(0, lastAtOrBefore(x, sight[0])), next; first < end; first = next) {
      let [low, high] = [first, first];
      for (next = first + 1; next < end && x[next] < x[first] + pixel; next++) {
        if ((y[next] ?? Infinity) < (y[low] ?? Infinity)) low = next;
        if ((y[next] ?? -Infinity) > (y[high] ?? -Infinity)) high = next;
      }
      const chosen = withLowest ? [low, high] : [high];
      if (!kept.length || x[first] - x[first - 1] > pixel) chosen.push(first);
      if (next === end || x[next] - x[next - 1] > pixel) chosen.push(next - 1);
      kept.push(...new Set(chosen.sort((a, b) => a - b)));
    }
    return kept;
  }

  function curve(series, indexes) {
    const points = indexes.map((i) => [xScale.place(series.x[i]), series.y[i] === null ? null : yScale.place(series.y[i])]);
    if (holdsValue(series) && (series.x[indexes.at(-1)] === last || series.style === 'limit')) {
      points.push([xScale.place(to), points.at(-1)[1]]);
    }
    // A limit that is a sum over spans falls to nothing where the last one ends, which is no news.
    if (series.style === 'limit' && series.x.at(-1) === to && series.y.at(-1) === 0 && points.length > 2) {
      points.splice(-2, 2, [xScale.place(to), points.at(-3)[1]]);
    }
    const common = { data: points, color: series.color, silent: true, emphasis: { disabled: true } };
    const few = points.length <= FEW_POINTS;
    if (series.style === 'points') {
      return { ...common, type: 'scatter', symbolSize: few ? 10 : 4, large: true, progressive: 0, z: 5 };
    }
    const area = series.style === 'area';
    // Only a solid line of one pixel is quick to paint when it zigzags all over the picture.
    const jagged = travel(points) > MOST_TRAVEL;
    return {
      ...common,
      type: 'line',
      z: area ? 2 : 4,
      zlevel: 0, // Without it, ECharts warns on the console at the first tooltip.
      step: holdsValue(series) && 'end',
      symbol: series.style === 'line' && few ? 'circle' : 'none',
      symbolSize: 6,
      clip: zooms,
      areaStyle: area ? { opacity: 1, color: echarts.color.lerp(0.3, [series.color, '#fff']) } : undefined,
      lineStyle: {
        opacity: jagged && series.color !== INK ? 0.6 : 1,
        width: area ? 0 : jagged ? 1 : isDashed(series) || points.length > 1000 ? 1.4 : 2,
        type: isDashed(series) && !jagged ? [6, 4] : 'solid',
      },
    };
  }

  function band(series) {
    const points = series.x
      .map((x, i) => [xScale.place(x), series.low[i], series.high[i]])
      .filter((point) => !point.includes(null) && yScale.place(point[1]) !== null);
    const edge = (api, side) => points.map((point) => api.coord([point[0], point[side]]));
    return {
      type: 'custom',
      data: points,
      encode: { x: 0, y: [1, 2] },
      clip: true,
      silent: true,
      progressive: 0,
      renderItem: ({ dataIndex }, api) => dataIndex > 0 ? undefined : {
        type: 'polygon',
        shape: { points: [...edge(api, 1), ...edge(api, 2).reverse()] },
        style: { fill: series.color, opacity: 0.16 },
      },
    };
  }

  function tipAt(x) {
    const slack = ['time', 'elapsed'].includes(data.x.scale) ? 1e-3 : 1e-9 * Math.abs(x);
    const rows = [...shown(), ...highest()].flatMap((series) => {
      const index = lastAtOrBefore(series.x, x + slack);
      const reaches = index >= 0 && (holdsValue(series) || zooms
        ? series.style === 'limit' || x - slack <= series.x.at(-1) + to - last
        : x - series.x[index] <= slack);
      return reaches && series.y[index] !== null ? [readingOf(series, index, yScale)] : [];
    });
    const edges = period()?.x;
    const stretch = edges && Math.max(0, Math.min(edges.length - 2, lastAtOrBefore(edges, x + slack)));
    const where = edges ? `${xScale.text(edges[stretch])} to ${xScale.text(edges[stretch + 1])}` : xScale.text(x);
    return tip(data.x.scale === 'time' ? where : `${data.x.label}: ${where}`, rows);
  }

  function zoomToMarkButton(mark) {
    const margin = mark.to - mark.from || (to - from) / 100;
    return button('Zoom to ' + shortened(mark.label, 30), () => chart.dispatchAction({
      type: 'dataZoom',
      startValue: xScale.place(Math.max(from, mark.from - margin)),
      endValue: xScale.place(Math.min(to, mark.to + margin)),
    }));
  }
}

/** A lone line over areas is dark, to stand out from all of them. */
function colorSeries(all) {
  const lines = all.filter((series) => series.style !== 'area');
  const dark = lines.length === 1 && all.length > 1 ? lines : all.filter(isDashed);
  const colored = all.filter((series) => !dark.includes(series));
  colorsFor(colored.map((series) => series.name)).forEach((color, i) => (colored[i].color = color));
  dark.forEach((series, i) => (series.color = DASH_COLORS[i % DASH_COLORS.length]));
}

/** Evenly spaced steps that change at the very end need one more step's width to show it. */
function lastStepWidth(all, last) {
  const even = all.find((series) => {
    const { x, y } = series;
    return holdsValue(series) && x.length > 2 && x.at(-1) === last && y.at(-1) && y.at(-1) !== y.at(-2)
      && Math.abs((x[1] - x[0]) * (x.length - 1) - (last - x[0])) < 1e-6 * (last - x[0]);
  });
  return even ? even.x[1] - even.x[0] : 0;
}

/** Returns each area raised by those before it. Areas share their x. */
function piled(areas) {
  let below = [];
  return areas.map((area) => {
    below = area.y.map((y, i) => y + (below[i] ?? 0));
    return { ...area, y: below };
  });
}

/** Returns how far a line goes up and down, in multiples of its height. */
function travel(points) {
  const heights = points.map(([, y]) => y).filter((y) => y !== null);
  const distance = heights.reduce((sum, y, i) => sum + Math.abs(y - (heights[i - 1] ?? y)), 0);
  return distance / extent(heights.map(Math.abs))[1];
}

/** Shades the marks in sight. Each has its label unless that would meet an earlier one's. */
function markSeries(allMarks, xScale, [from, to], chartWidth) {
  const AXIS_ROOM = 110;
  const GAP = 12;
  const width = chartWidth - AXIS_ROOM;
  const marks = allMarks.filter((mark) => mark.to >= from && mark.from <= to);
  const taken = [];
  const label = (mark) => {
    const text = shortened(mark.label, 50);
    const half = textWidth(text) / 2;
    const middle = (((Math.max(from, mark.from) + Math.min(to, mark.to)) / 2 - from) / (to - from)) * width;
    const centre = Math.max(half, Math.min(width - half, middle));
    const show = taken.every(([other, room]) => Math.abs(other - centre) > room + half + GAP);
    if (show) taken.push([centre, half]);
    return { show, color: MARK_COLOR, distance: 3, offset: [centre - middle, 0], formatter: () => text };
  };
  return {
    type: 'line',
    data: [],
    markArea: {
      silent: true,
      z: 3,
      // The border keeps a range in sight that is narrower than a pixel.
      itemStyle: { color: 'rgba(214, 84, 62, 0.12)', borderColor: 'rgba(179, 64, 47, 0.6)', borderWidth: 1 },
      data: marks.map((mark) => [
        { xAxis: xScale.place(Math.max(from, mark.from)), label: label(mark) },
        { xAxis: xScale.place(Math.min(to, mark.to)) },
      ]),
    },
  };
}

function lastAtOrBefore(sorted, value) {
  let [low, high] = [-1, sorted.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (sorted[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

