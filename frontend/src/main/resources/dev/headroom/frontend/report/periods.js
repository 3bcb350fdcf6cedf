// Long, jagged series by period: which period suits the zoom, and the series as it sums them up.

/** More stretches than this are spikes again. The page's writer uses the same number. */
const MOST_STRETCHES = 200;

/** With fewer stretches or points in sight than these, the points themselves say more. */
const FEWEST_STRETCHES = 30;
const FEWEST_POINTS = 400;

const HIGHEST_COLOR = '#d3dbe6';

/** Returns the shortest period that is calm enough for a range of x, or nothing to draw the points. */
function periodFor({ periods = [], series }, [from, to]) {
  const inSight = ({ x }) => lastAtOrBefore(x, to) - lastAtOrBefore(x, from);
  if (series.every((one) => inSight(one) < FEWEST_POINTS)) return undefined;
  const period = periods.filter((one, i) => i === 0 || inSight(one) <= MOST_STRETCHES).pop();
  return period && (period !== periods.at(-1) || inSight(period) >= FEWEST_STRETCHES) ? period : undefined;
}

/** Returns a series as steps over a period's stretches, unless it has no values for them. */
function byPeriod(series, period, values) {
  if (!values.length) return series;
  const style = ['area', 'limit', 'bound'].includes(series.style) ? series.style : 'steps';
  return { ...series, style, x: period.x, y: [...values, values.at(-1)] };
}

/** Returns the highest that the pile of areas reaches in each stretch, which its means would hide. */
function highestOfPile(period) {
  return byPeriod({ name: 'highest total', style: 'area', color: HIGHEST_COLOR }, period, period.top);
}

function periodNote({ peaks, series }, period) {
  const hasAreas = series.some((one) => one.style === 'area');
  if (!peaks) return `Means by ${period.label}.`;
  return hasAreas ? `Areas are means by ${period.label}, and lines the highest.` : `The highest by ${period.label}.`;
}

