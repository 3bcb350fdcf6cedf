// Grouped and stacked bars.

const BAR_LAYOUT = { barGap: '12%', barCategoryGap: '30%', barMaxWidth: 64 };

function drawBars(panel, data) {
  const MOST_WITHOUT_ZOOM = 60;
  const SLANT = 40;
  const SLANTED_WIDTH = 20;
  const LONGEST_SLANTED = 30;
  const VALUE_WIDTH = 52;
  const { categories, series: all } = data;
  const { scale, option: yAxis } = uprightAxis(data.y, decadeBelow(all));
  colorsFor(all.map((series) => series.name)).forEach((color, i) => (all[i].color = color));
  const shorten = shortenerFor(categories, LONGEST_SLANTED);
  const zooms = categories.length > MOST_WITHOUT_ZOOM;
  const levels = levelEntries(data.levels, scale, 0);
  const shown = () => all.filter((series) => !series.hidden);

  panel.append(element('div', 'tools', legend([...all, ...levels], draw), zooms ? zoomOutButton(() => chart) : ''));
  const chart = picture(panel, () => {
    chart.setOption(categoryLayout());
    draw();
  });
  chart.setOption({
    ...categoryLayout(),
    yAxis: scale.type === 'log' ? { ...yAxis, min: 1 } : yAxis,
    dataZoom: zooms ? zoomOptions('filter') : [],
    tooltip: { trigger: 'axis', axisPointer: { type: 'shadow' }, formatter: ([first]) => tipAt(Number(first.axisValue)) },
  });
  draw();

  function draw() {
    const whiskered = data.stacked ? [] : shown().filter((series) => series.low);
    const series = [...shown().map(bars), ...whiskered.map(whiskers), levelSeries(levels, scale, 0)];
    chart.setOption({ series }, { replaceMerge: 'series' });
  }

  function categoryWidth() {
    return (chart.getWidth() - 80) / categories.length;
  }

  /** Names every bar if the names fit upright, wrapped or slanted, and else as many as do. */
  function categoryLayout() {
    const room = categoryWidth() - 6;
    const longestWord = extent(categories.flatMap((name) => name.split(' ')).map(textWidth))[1];
    const slants = longestWord > room && (categoryWidth() >= SLANTED_WIDTH || categories.some((name) => name.length > 5));
    const wraps = !slants && categories.some((name) => name.includes(' ') && textWidth(name) > room);
    const nameOf = (index) => (slants ? shorten(categories[index], LONGEST_SLANTED) : shortened(categories[index], wraps ? room / 2.5 : 200));
    // A slanted name reaches to the left of its bar, and the first must not leave the picture.
    const overhang = slants ? textWidth(nameOf(0)) * Math.cos((SLANT * Math.PI) / 180) - categoryWidth() / 2 - 20 : 0;
    const xAxis = {
      type: 'category',
      data: categories.map((_, index) => String(index)),
      name: slants || wraps ? '' : data.categoryLabel,
      nameLocation: 'middle',
      nameGap: 28,
      nameTextStyle: { color: MUTED },
      axisLine: AXIS_LINE,
      axisTick: { show: false },
      axisLabel: {
        color: MUTED,
        rotate: slants ? SLANT : 0,
        interval: longestWord <= room || categoryWidth() >= SLANTED_WIDTH ? 0 : 'auto',
        width: wraps ? room : null,
        overflow: wraps ? 'break' : 'none',
        lineHeight: 14,
        formatter: nameOf,
      },
    };
    const grid = plotArea(zooms);
    return { xAxis, grid: { ...grid, left: Math.max(grid.left, overhang) } };
  }

  function bars(series) {
    return {
      ...BAR_LAYOUT,
      type: 'bar',
      stack: data.stacked ? 'all' : undefined,
      color: series.color,
      progressive: 0,
      emphasis: { disabled: true },
      data: series.y.map((y) => (y === null ? null : scale.place(y))),
      labelLayout: { hideOverlap: true },
      label: {
        show: !data.stacked && !series.low && categoryWidth() >= VALUE_WIDTH * shown().length,
        position: 'top',
        color: INK,
        fontSize: 11,
        formatter: ({ dataIndex }) => scale.tick(fewDigits(series.y[dataIndex])),
      },
    };
  }

  function whiskers(series) {
    const points = series.low.map((low, index) => [index, ...[low, series.high[index]].map(scale.place)]);
    return {
      type: 'custom',
      data: points.filter((point) => !point.includes(null)),
      encode: { x: 0, y: [1, 2] },
      silent: true,
      z: 5,
      renderItem(_, api) {
        const layout = api.barLayout({ ...BAR_LAYOUT, count: shown().length })[shown().indexOf(series)];
        const [[centre, low], [, high]] = [1, 2].map((side) => api.coord([api.value(0), api.value(side)]));
        const x = centre + layout.offsetCenter;
        const cap = (y) => [[x, y], [x - layout.width / 6, y], [x + layout.width / 6, y], [x, y]];
        return { type: 'polyline', shape: { points: [...cap(low), ...cap(high)] }, style: { stroke: INK, fill: 'none' } };
      },
    };
  }

  function tipAt(index) {
    const rows = shown().filter((series) => series.y[index] !== null);
    return tip(`${data.categoryLabel} ${categories[index]}`, rows.map((series) => readingOf(series, index, scale)));
  }
}

function fewDigits(value) {
  return value >= 1000 && value < 1e6 ? Math.round(value) : Number(value.toPrecision(3));
}

function decadeBelow(all) {
  const [least] = extent(all.flatMap((series) => series.y).filter((y) => y > 0));
  return least < Infinity ? 10 ** Math.floor(Math.log10(least / 2)) : 1;
}

