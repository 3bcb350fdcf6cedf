// Numbers, durations and times as text. The browser's locale and time zone play no part.

const MINUTE = 60;
const HOUR = 3600;
const DAY = 86400;
const WEEKDAYS = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'];
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

function rounded(value) {
  return Math.abs(value) >= 1e5 ? Math.round(value) : Number(value.toPrecision(6));
}

function numberText(value) {
  const [whole, fraction] = String(rounded(value)).split('.');
  return whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction ? '.' + fraction : '');
}

function shortNumberText(value) {
  const size = Math.abs(value);
  const unit = [[1e12, 'T'], [1e9, 'G'], [1e6, 'M']].find(([least]) => size >= least);
  if (size >= 1e15) return rounded(value).toExponential();
  return unit ? numberText(value / unit[0]) + unit[1] : numberText(value);
}

/** Gains digits near either end, so that only nothing reads as 0% and only the whole as 100%. */
function percentText(share) {
  const percent = Number((share * 100).toPrecision(13));
  let digits = 1;
  while (percent !== 100 && Number(percent.toFixed(digits)) === 100) digits++;
  return Number(Math.abs(percent) < 1 ? percent.toPrecision(2) : percent.toFixed(digits)) + '%';
}

function durationText(seconds) {
  if (seconds < 0) return '-' + durationText(-seconds);
  const parts = [
    [Math.floor(seconds / DAY), 'd'],
    [Math.floor((seconds % DAY) / HOUR), 'h'],
    [Math.floor((seconds % HOUR) / MINUTE), 'min'],
    [Number((seconds % MINUTE).toFixed(3)), 's'],
  ];
  return parts.filter(([count]) => count).map((part) => part.join('')).join(' ') || '0';
}

/** Returns the date and clock time of an epoch second, given pairs of a second and an offset. */
function localTime(offsets, second) {
  const [, offset] = offsets.filter(([since]) => since <= second).pop() ?? offsets[0];
  const local = new Date(Math.round(second + offset) * 1000);
  const fields = [local.getUTCHours(), local.getUTCMinutes(), local.getUTCSeconds()];
  return {
    year: local.getUTCFullYear(),
    date: `${WEEKDAYS[local.getUTCDay()]} ${local.getUTCDate()} ${MONTHS[local.getUTCMonth()]}`,
    clock: fields.slice(0, fields[2] ? 3 : 2).map((n) => String(n).padStart(2, '0')).join(':'),
  };
}

function timeText(offsets, second) {
  const { year, date, clock } = localTime(offsets, second);
  return `${date} ${year}, ${clock}`;
}

/** Puts an ISO 8601 time into words, at its own offset. */
function stampText(stamp) {
  const [, local, offset] = stamp.match(/^(\d{4}-\d\d-\d\dT[\d:.]+)(Z|[+-][\d:]+)$/) ?? [];
  if (!local) return stamp;
  return `${timeText([[0, 0]], Date.parse(local + 'Z') / 1000)} ${offset === 'Z' ? 'UTC' : offset}`;
}

/** Returns how to shorten these names: at their ends, unless that would make some alike. */
function shortenerFor(names, most) {
  return new Set(names.map((name) => shortened(name, most))).size < new Set(names).size ? abridged : shortened;
}

/** Cuts out the middle of a name. */
function abridged(text, most) {
  const letters = [...text];
  const tail = Math.floor(most / 3);
  return letters.length > most ? shortened(text, most - tail) + letters.slice(-tail).join('') : shortened(text, most);
}

function shortened(text, most) {
  const letters = [...text];
  return (letters.length > most ? letters.slice(0, most - 1).join('') + '…' : text).replace(/\s/g, ' ');
}

