// Bars on lanes over time. Only one page of lanes is drawn, and only what the zoom leaves in sight.

const LANES_PER_PAGE = 24;
const LANE_HEIGHT = 26;
const OPEN_COLOR = '#d9efdf';
const BLOCKED_COLOR = 'rgba(214, 69, 69, 0.22)';

function readGantt(data) {
  const word = dictionary();
  const records = (flat, width, make) =>
    Array.from({ length: flat.length / width }, (_, i) => {
      const at = i * width;
      const span = make(flat[at + 2], flat[at + 3], flat[at + 4]);
      span.from = data.start + flat[at];
      span.to = span.from + flat[at + 1];
      return span;
    }).sort((a, b) => a.from - b.from);
  const shades = (flat) => records(flat, 4, (blocked, label) => ({ blocked, label: word(label) }));
  const everywhere = shades(data.shades);
  const lanes = [];
  for (const [name, ownShades, bars] of data.lanes) {
    lanes.push({
      name,
      shades: Array.isArray(ownShades) ? shades(ownShades) : lanes[ownShades].shades,
      bars: records(bars, 5, (label, group, detail) => ({ label, group: word(group), detail: word(detail) })),
    });
  }
  return { everywhere, lanes };
}

function ganttLegend(lanes, everywhere, groupColors) {
  const LONGEST_NAMES = 40;
  const shades = [...new Set([everywhere, ...lanes.map((lane) => lane.shades)])].flat();
  const shadeEntries = [OPEN_COLOR, BLOCKED_COLOR].flatMap((color, blocked) => {
    const names = [...new Set(shades.filter((shade) => shade.blocked === blocked).map((shade) => shade.label))];
    const name = names.join(', ').length > LONGEST_NAMES ? ['open', 'blocked'][blocked] : names.join(', ');
    return names.length ? [{ name, color }] : [];
  });
  const groups = groupColors.size > PALETTE.length ? [] : [...groupColors].map(([name, color]) => ({ name, color }));
  return legend([...shadeEntries, ...groups.filter((group) => group.name)]);
}

/** Measures only the names with the most letters, since there may be thousands. */
function widestOf(names) {
  const MOST_MEASURED = 50;
  const long = [...names].sort((a, b) => b.length - a.length).slice(0, MOST_MEASURED);
  return long.reduce((widest, name) => (textWidth(name) > textWidth(widest) ? name : widest));
}

function drawGantt(panel, data) {
  const { everywhere, lanes } = readGantt(data);
  const scale = scaleOf(data.x);
  const allBars = lanes.flatMap((lane) => lane.bars);
  const groups = [...new Set(allBars.map((bar) => bar.group))].sort();
  const groupColors = new Map(colorsFor(groups).map((color, i) => [groups[i], color]));
  const [start, end] = extent([data.start, data.end].concat(allBars.map((bar) => bar.from), allBars.map((bar) => bar.to)));
  const rows = Math.min(lanes.length, LANES_PER_PAGE);
  const longestName = widestOf(lanes.map((lane) => lane.name));
  const nameWidth = Math.min(Math.min(panel.clientWidth, PAPER_WIDTH) / 3.6, 1.2 * textWidth(longestName));
  const grid = { left: Math.max(44, nameWidth + 12), right: 24, top: 6, height: rows * LANE_HEIGHT };
  const shorten = shortenerFor(lanes.map((lane) => lane.name), fittingLetters(longestName));
  let page = [];
  let drawn = [];
  let matches = null;

  const pages = pager(LANES_PER_PAGE, 'lanes', (items) => { page = items; draw(); });
  const search = searchField('Find a lane or a bar', (test) => {
    matches = test;
    pages.show(lanes.filter((lane) => isSought(lane) || lane.bars.some((bar) => isSought(lane, bar))));
  });
  panel.append(
    element('div', 'tools controls', search, ...pages.controls, zoomOutButton(() => chart)),
    element('div', 'tools', ganttLegend(lanes, everywhere, groupColors)));
  const chart = picture(panel, draw, everyLane);
  chart.getDom().style.height = grid.top + grid.height + 78 + 'px';
  chart.resize();
  chart.setOption({
    grid,
    xAxis: { ...levelAxis(data.x, scale, start, end), splitLine: { show: true, lineStyle: { color: RULE } } },
    yAxis: {
      type: 'category',
      inverse: true,
      data: Array.from({ length: rows }, (_, row) => String(row)),
      axisLine: { show: false },
      axisTick: { show: false },
      splitLine: { show: true, lineStyle: { color: RULE } },
      axisLabel: {
        color: INK,
        interval: 0,
        width: grid.left - 10,
        overflow: 'truncate',
        formatter: (row) => laneLabel(page[row]?.name ?? ''),
      },
    },
    dataZoom: zoomOptions('none'),
    tooltip: { formatter: ({ dataIndex }) => spanTip(drawn[dataIndex]) },
  });
  let [zoomFrom, zoomTo] = [start, end];
  onZoom(chart, scale, (range) => { [zoomFrom, zoomTo] = range; draw(); });
  pages.show(lanes);

  function fittingLetters(name) {
    return textWidth(name) <= grid.left - 10 ? Infinity : Math.max(9, Math.floor((name.length * (grid.left - 24)) / textWidth(name)));
  }

  function laneLabel(name) {
    return shorten(name, fittingLetters(name));
  }

  function everyLane(copy) {
    const onScreen = page;
    const sheets = searchNote(search, pages.all().length, lanes.length, 'lanes');
    for (let first = 0; first < pages.all().length; first += LANES_PER_PAGE) {
      page = pages.all().slice(first, first + LANES_PER_PAGE);
      draw();
      sheets.push(copy());
    }
    page = onScreen;
    return sheets;
  }

  function isSought(lane, bar) {
    return !matches || matches((bar ? `${lane.name} ${bar.label} ${bar.group}` : lane.name).toLowerCase());
  }

  /** Leaves out what is off the chart, or ends within two pixels of the span before it. */
  function inSight(spans) {
    const grain = (2 * (zoomTo - zoomFrom)) / chart.getWidth();
    let lastEnd = -Infinity;
    return spans.filter((span) => {
      if (span.to < zoomFrom || span.from > zoomTo || Math.abs(span.to - lastEnd) < grain) return false;
      lastEnd = span.to;
      return true;
    });
  }

  function draw() {
    const ofLanes = (spansOf, extra) =>
      page.flatMap((lane, row) => inSight(spansOf(lane)).map((span) => ({ ...span, ...extra, lane, row })));
    drawn = [
      ...ofLanes((lane) => lane.shades.filter((shade) => !shade.blocked)),
      ...ofLanes((lane) => lane.shades.filter((shade) => shade.blocked)),
      ...inSight(everywhere).map((shade) => ({ ...shade, row: 0 })),
      ...ofLanes((lane) => lane.bars.filter((bar) => !isSought(lane, bar)), { faint: true }),
      ...ofLanes((lane) => lane.bars.filter((bar) => isSought(lane, bar))),
    ];
    noteRoom(drawn.filter((span) => span.group !== undefined));
    const points = drawn.map((span) => [scale.place(span.from), span.row]);
    chart.setOption(
      { series: [{ type: 'custom', progressive: 0, data: points, renderItem: shapeOf }] },
      { replaceMerge: 'series' });
  }

  /** Notes how long the lane is free after each bar. A label after a huddle of bars would name them all. */
  function noteRoom(bars) {
    bars.sort((a, b) => a.row - b.row || a.from - b.from);
    const apart = (8 * (zoomTo - zoomFrom)) / chart.getWidth();
    let busyUntil;
    bars.forEach((bar, i) => {
      if (bars[i - 1]?.row !== bar.row) busyUntil = -Infinity;
      const next = bars[i + 1]?.row === bar.row ? bars[i + 1].from : zoomTo;
      bar.covered = busyUntil > bar.from || next < Math.min(bar.to, zoomTo);
      bar.freeUntil = busyUntil > bar.from - apart ? bar.to : next;
      busyUntil = Math.max(busyUntil, bar.to);
    });
  }

  function shapeOf({ dataIndex }, api) {
    const span = drawn[dataIndex];
    const [x, right] = [Math.max(span.from, zoomFrom), Math.min(span.to, zoomTo)]
      .map((second) => api.coord([scale.place(second), 0])[0]);
    const y = grid.top + span.row * LANE_HEIGHT;
    if (span.group === undefined) {
      return {
        type: 'rect',
        shape: { x, y: y + 1, width: Math.max(1, right - x), height: (span.lane ? LANE_HEIGHT : grid.height) - 1 },
        style: { fill: span.blocked ? BLOCKED_COLOR : OPEN_COLOR },
        emphasisDisabled: true,
      };
    }
    const width = Math.max(2, right - x - 0.7);
    const text = shortened(span.label, 200);
    const inside = !span.covered && width > 20 && width > textWidth(text);
    const beside = api.coord([scale.place(span.freeUntil), 0])[0] - x - width > textWidth(text) + 4;
    return {
      type: 'rect',
      shape: { x, y: y + 5, width, height: LANE_HEIGHT - 9, r: width > 6 ? 2 : 0 },
      style: { fill: groupColors.get(span.group), opacity: span.faint ? 0.15 : 1 },
      textConfig: { position: inside ? 'inside' : 'right', distance: 3 },
      textContent: inside || beside ? { style: { text, fill: inside ? '#fff' : INK, fontSize: 11, fontFamily: FONT } } : undefined,
    };
  }

  function spanTip(span) {
    return tip(span.label, [
      { name: span.lane?.name },
      { name: span.group, color: groupColors.get(span.group) },
      { name: 'from', value: scale.text(span.from) },
      { name: 'to', value: scale.text(span.to) },
      { name: 'lasts', value: durationText(span.to - span.from) },
      { name: span.detail },
    ].filter((row) => row.name));
  }
}

