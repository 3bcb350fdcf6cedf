// A network coloured by load, and a chooser that highlights one route.

const ROUTE_COLOR = '#7237c7';
const LOAD_CLASSES = [
  { below: 1e-9, name: 'idle', color: '#c3cbd6', width: 1 },
  { below: 0.5, name: 'under 50%', color: '#62a8d8', width: 1.6 },
  { below: 0.75, name: '50–75%', color: '#e3bb3b', width: 2.2 },
  { below: 0.9, name: '75–90%', color: '#ee8a21', width: 2.8 },
  { below: Infinity, name: '90% or more', color: '#cc2f3f', width: 3.4 },
];
const loadClassOf = (item) => LOAD_CLASSES.find((loadClass) => item.load < loadClass.below);

function readNetwork(data) {
  const nodes = [];
  for (let i = 0; i < data.nodes.length; i += 4) {
    const [name, x, y, load] = data.nodes.slice(i, i + 4);
    nodes.push({ name, at: [x, y], load, links: [] });
  }
  const links = [];
  const parallels = new Map();
  for (let i = 0; i < data.links.length; i += 4) {
    const [name, from, to, load] = data.links.slice(i, i + 4);
    const pair = Math.min(from, to) * nodes.length + Math.max(from, to);
    const earlier = parallels.get(pair) ?? 0;
    parallels.set(pair, earlier + 1);
    // Parallel links bend to either side of the first.
    const bend = 0.15 * Math.ceil(earlier / 2) * (earlier % 2 ? 1 : -1) * (from < to ? 1 : -1);
    const link = { name, from: nodes[from], to: nodes[to], load, bend };
    links.push(link);
    link.from.links.push(link);
    link.to.links.push(link);
  }
  const stopLabels = data.routes.flatMap((route) => route.slice(3).filter((step) => typeof step === 'string'));
  return { nodes, links, stopLabels };
}

/** Returns the nodes of a route in order, each with the link that led there and its stops. */
function visitsOf([, , start, ...steps], { nodes, stopLabels }) {
  const visits = [{ node: nodes[start], stops: [] }];
  for (const step of steps) {
    const { node, stops } = visits.at(-1);
    if (typeof step === 'string' || step < 0) {
      stops.push(typeof step === 'string' ? step : stopLabels[-1 - step]);
    } else {
      const link = node.links[step];
      visits.push({ node: link.from === node ? link.to : link.from, link, stops: [] });
    }
  }
  return visits;
}

function drawNetwork(panel, data) {
  const network = readNetwork(data);
  const { nodes, links } = network;
  const large = links.length > 1500 || nodes.length > 1000;
  const series = LOAD_CLASSES.flatMap((loadClass) => [
    linkSeries(links.filter((link) => loadClassOf(link) === loadClass), loadClass, large),
    nodeSeries(nodes.filter((node) => loadClassOf(node) === loadClass), loadClass, nodes.length),
  ]);
  let visits = [];

  const tools = element('div', 'tools', legend(LOAD_CLASSES));
  const body = element('div', 'network');
  panel.append(tools, body);
  const chart = picture(body, frame, withoutRoute);
  if (data.routes.length) {
    body.append(routeChooser(data.routes, network, highlight));
    tools.append(button('Zoom to route', () => visits.length && zoomTo(visits.map((visit) => visit.node))));
    chart.resize();
  }
  tools.append(button('Zoom in', zoomIn), button('Zoom out', () => setZoom([[0, 100], [0, 100]])));
  let whole;
  frame();
  chart.setOption({
    series: [...series.map(({ option }) => option), ...routeSeries(visits, large)],
    tooltip: { formatter: ({ seriesIndex, dataIndex }) => loadTip(series[seriesIndex].items[dataIndex]) },
  });

  /** Returns ranges of x and y that hold the nodes with a margin, at one scale for both. */
  function rangesAround(some) {
    const sizes = [chart.getWidth(), chart.getHeight()];
    const ranges = [0, 1].map((side) => extent(some.map((node) => node.at[side])));
    const perPixel = Math.max(1, ...ranges.map(([low, high], side) => (high - low) / (sizes[side] - [130, 64][side])));
    return ranges.map(([low, high], side) => [-1, 1].map((sign) => (low + high + sign * perPixel * sizes[side]) / 2));
  }

  function frame() {
    whole = rangesAround(nodes);
    const [xAxis, yAxis] = whole.map(([min, max]) => ({ type: 'value', show: false, min, max }));
    const dataZoom = [{ xAxisIndex: 0 }, { yAxisIndex: 0 }].map((axis) => ({ ...axis, type: 'inside', filterMode: 'none' }));
    chart.setOption({ grid: { left: 0, right: 0, top: 0, bottom: 0 }, xAxis, yAxis, dataZoom });
  }

  function setZoom(percents) {
    chart.dispatchAction({ type: 'dataZoom', batch: percents.map(([start, end], dataZoomIndex) => ({ dataZoomIndex, start, end })) });
  }

  function zoomIn() {
    setZoom(chart.getOption().dataZoom.map(({ start, end }) => [start + (end - start) / 4, end - (end - start) / 4]));
  }

  function zoomTo(some) {
    setZoom(rangesAround(some).map((range, side) => {
      const [low, high] = whole[side];
      return range.map((value) => (100 * (value - low)) / (high - low));
    }));
  }

  /** On paper there is no chooser to say which route is drawn. */
  function withoutRoute(copy) {
    chart.setOption({ series: routeSeries([], large) });
    const sheet = copy();
    chart.setOption({ series: routeSeries(visits, large) });
    return [sheet];
  }

  function highlight(chosen) {
    visits = chosen;
    chart.setOption({ series: routeSeries(visits, large) });
  }
}

function loadTip(item) {
  const ends = item.from ? [{ name: `${item.from.name} – ${item.to.name}` }] : [];
  const load = item.load === null ? [] : [{ name: 'load', value: percentText(item.load), color: loadClassOf(item).color }];
  return tip(item.name, [...ends, ...load]);
}

function curveOf(link) {
  return { coords: [link.from.at, link.to.at], lineStyle: { curveness: link.bend } };
}

function linkSeries(items, { color, width }, large) {
  const option = {
    type: 'lines',
    coordinateSystem: 'cartesian2d',
    large,
    largeThreshold: 1,
    progressive: 0,
    z: 3,
    lineStyle: { color, opacity: large ? 0.5 : 1, width: large ? Math.min(1, width / 3) : width },
    // ECharts' compact form gives each line as its number of points, then their coordinates.
    data: large && items.length ? items.flatMap((link) => [2, ...link.from.at, ...link.to.at]) : items.map(curveOf),
  };
  return { items, option };
}

function nodeSeries(items, { color }, count) {
  const named = count <= 150;
  const option = {
    type: 'scatter',
    large: count > 1000,
    largeThreshold: 1,
    progressive: 0,
    z: 4,
    symbolSize: named ? 12 : count <= 1000 ? 6 : 2.5,
    itemStyle: { color, opacity: 1, borderColor: MUTED, borderWidth: named ? 1 : 0 },
    label: { ...nodeLabel(MUTED), show: named, position: 'bottom', formatter: ({ dataIndex }) => shortened(items[dataIndex].name, 20) },
    labelLayout: { hideOverlap: true },
    data: items.map((node) => node.at),
  };
  return { items, option };
}

function nodeLabel(color) {
  return { color, fontSize: 11, distance: 6, textBorderColor: '#fff', textBorderWidth: 3 };
}

/** A route has rings at its stops, and a band behind its links, or over them if they are many. */
function routeSeries(visits, large) {
  const labels = new Map();
  visits.forEach(({ node, stops }, index) => {
    const words = [...(index === 0 ? ['start'] : []), ...stops, ...(index === visits.length - 1 ? ['end'] : [])];
    if (words.length) labels.set(node, [...(labels.get(node) ?? []), ...words]);
  });
  const rings = [...labels];
  const crossed = visits.slice(1).map(({ link }) => curveOf(link));
  return [
    {
      id: 'route',
      type: 'lines',
      coordinateSystem: 'cartesian2d',
      silent: true,
      z: large ? 5 : 2,
      lineStyle: { color: ROUTE_COLOR, opacity: large ? 1 : 0.45, width: large ? 4 : 12, cap: 'round' },
      data: crossed,
    },
    {
      id: 'stops',
      type: 'scatter',
      silent: true,
      z: 6,
      symbolSize: 19,
      itemStyle: { color: 'transparent', opacity: 1, borderColor: ROUTE_COLOR, borderWidth: 3 },
      label: {
        show: true,
        position: 'top',
        color: '#fff',
        backgroundColor: ROUTE_COLOR,
        borderRadius: 3,
        padding: [3, 6],
        formatter: ({ dataIndex }) => shortened(rings[dataIndex][1].join(', '), 60),
      },
      labelLayout: { moveOverlap: 'shiftY', hideOverlap: true },
      data: rings.map(([node]) => node.at),
    },
  ];
}

/** Returns a searchable list of routes, and passes the chosen one's visits to onChoose. */
function routeChooser(routes, network, onChoose) {
  const MOST_LISTED = 200;
  const list = element('select');
  list.size = 9;
  list.setAttribute('aria-label', 'Route to highlight');
  const count = element('p');
  const detail = element('p');
  const steps = element('ol');
  let listed = [];

  function choose() {
    const route = listed[list.selectedIndex];
    const visits = route ? visitsOf(route, network) : [];
    detail.textContent = route?.[1] ?? '';
    steps.replaceChildren(...visits.map(({ node, stops }) => element('li', '', node.name, element('b', '', stops.join(', ')))));
    onChoose(visits);
  }

  function offer(found, sought) {
    listed = found.slice(0, MOST_LISTED);
    list.replaceChildren(...listed.map(([name]) => element('option', '', name)));
    list.selectedIndex = sought ? 0 : -1;
    count.textContent = `${numberText(listed.length)} of ${numberText(routes.length)} routes listed`;
  }

  const search = searchField('Find a route', (test) => {
    const found = test ? routes.filter(([name]) => test(name.toLowerCase())) : routes;
    offer(test ? found.sort(([a], [b]) => a.length - b.length) : found, test);
    choose();
  });
  list.addEventListener('change', () => choose());
  offer(routes, false);
  return element('div', 'chooser controls', search, list, count, detail, steps);
}

