// Axes, zoom and reference lines.

const AXIS_LINE = { lineStyle: { color: '#aab5c3' }, onZero: false };
const DASH_COLORS = [INK, '#8b97a7', '#b3402f'];

/**
 * Returns how an axis maps values to ECharts' coordinates (`place`, `value`) and to words (`text`,
 * `tick`). To put ticks on round values, times are shifted by the zone's first offset, and
 * durations are counted in a unit that suits their span.
 */
function scaleOf(axis, span = 0) {
  const plain = { type: 'value', place: (value) => value, value: (place) => place };
  const shift = axis.offsets?.[0][1] ?? 0;
  const unit = [DAY, HOUR, MINUTE].find((seconds) => span >= 3 * seconds) ?? 1;
  switch (axis.scale) {
    case 'time':
      return {
        type: 'time',
        place: (second) => (second + shift) * 1000,
        value: (place) => place / 1000 - shift,
        text: (second) => timeText(axis.offsets, second),
        tick: timeTick,
      };
    case 'elapsed':
      return {
        type: 'value',
        place: (seconds) => seconds / unit,
        value: (place) => Number((place * unit).toFixed(3)),
        text: durationText,
        tick: durationText,
      };
    case 'share':
      return { ...plain, text: percentText, tick: (share) => numberText(100 * share) + '%' };
    case 'log':
      return {
        ...plain,
        type: 'log',
        place: (value) => (value > 0 ? value : null),
        text: numberText,
        tick: shortNumberText,
      };
    default:
      return { ...plain, text: numberText, tick: shortNumberText };
  }

  function timeTick(second) {
    const { date, clock: time } = localTime(axis.offsets, second);
    if (time === '00:00') return date;
    return (second + shift) % DAY === 0 ? `${date.slice(4)} ${time}` : time;
  }
}

function axisOption(axis, scale) {
  return {
    type: scale.type,
    name: axis.label,
    minInterval: axis.scale === 'whole' ? 1 : undefined,
    axisLine: AXIS_LINE,
    axisLabel: { color: MUTED, hideOverlap: true, formatter: (place) => scale.tick(scale.value(place)) },
    splitLine: { lineStyle: { color: RULE } },
  };
}

function levelAxis(axis, scale, from, to) {
  const option = axisOption(axis, scale);
  const spans = from < to;
  const hideRagged = (place) => (scale.type === 'time' || Number(place.toPrecision(2)) !== place ? false : null);
  return {
    ...option,
    scale: true,
    min: spans ? scale.place(from) : undefined,
    max: spans ? scale.place(to) : undefined,
    splitNumber: scale.type === 'time' ? 6 : 8,
    nameLocation: 'middle',
    nameGap: 28,
    nameTextStyle: { color: MUTED },
    axisLabel: {
      ...option.axisLabel,
      padding: [0, 9],
      showMinLabel: spans ? hideRagged(scale.place(from)) : null,
      showMaxLabel: spans ? hideRagged(scale.place(to)) : null,
    },
    splitLine: { show: false },
  };
}

/**
 * Returns the upright axis and its scale. On a logarithmic axis ECharts starts bars at the place 1,
 * so `foot` is the value to put there.
 */
function uprightAxis(axis, foot = 1) {
  const scale = scaleOf(axis);
  if (scale.type === 'log') Object.assign(scale, { place: (v) => (v > 0 ? v / foot : null), value: (v) => v * foot });
  const option = {
    ...axisOption(axis, scale),
    scale: axis.fitted,
    nameGap: 18,
    nameTextStyle: { color: MUTED, align: 'left' },
    axisLine: { show: false },
    axisTick: { show: false },
  };
  return { scale, option };
}

function plotArea(zooms) {
  return { left: 8, right: 24, top: 34, bottom: zooms ? 56 : 26, containLabel: true };
}

function zoomOptions(filterMode) {
  return [
    { type: 'inside', xAxisIndex: 0, filterMode },
    {
      type: 'slider',
      id: 'slider',
      xAxisIndex: 0,
      filterMode,
      height: 16,
      bottom: 6,
      brushSelect: false,
      showDetail: false,
      showDataShadow: false,
      borderColor: RULE,
      fillerColor: 'rgba(47, 111, 208, 0.14)',
    },
  ];
}

/** Passes the range of x in sight to the listener whenever the zoom changes it. */
function onZoom(chart, scale, listener) {
  chart.on('dataZoom', () => {
    const [zoom] = chart.getOption().dataZoom;
    listener([zoom.startValue, zoom.endValue].map(scale.value));
  });
}

function zoomOutButton(chartOf) {
  const made = button('Zoom out', () => chartOf().dispatchAction({ type: 'dataZoom', start: 0, end: 100 }));
  made.title = 'To zoom in, drag the ends of the bar below the chart, or hold Ctrl and scroll.';
  return made;
}

/** Returns the levels as legend entries, whose colours follow those of other dashed lines. */
function levelEntries(levels, scale, dashedBefore) {
  return levels.map(({ label, value }, index) => ({
    name: `${label}: ${scale.text(value)}`,
    value,
    style: 'limit',
    color: DASH_COLORS[(dashedBefore + index) % DASH_COLORS.length],
  }));
}

/** Returns an unseen series that carries the dashed levels, and makes the axis reach them. */
function levelSeries(entries, scale, x) {
  const levels = entries.filter((level) => !level.hidden && scale.place(level.value) !== null);
  return {
    type: 'scatter',
    symbolSize: 0,
    silent: true,
    tooltip: { show: false },
    data: levels.map((level) => [x, scale.place(level.value)]),
    markLine: {
      silent: true,
      symbol: 'none',
      precision: 10,
      label: { show: false },
      data: levels.map(({ value, color }) => ({ yAxis: scale.place(value), lineStyle: { color, type: [6, 4], width: 1.4 } })),
    },
  };
}

/** Returns a value of a series in words, with its range if it has one. */
function readingOf(series, index, scale) {
  const [low, high] = [series.low?.[index] ?? null, series.high?.[index] ?? null];
  const range = low === null || high === null ? '' : ` (${scale.text(low)} to ${scale.text(high)})`;
  return { ...series, value: scale.text(series.y[index]) + range };
}

