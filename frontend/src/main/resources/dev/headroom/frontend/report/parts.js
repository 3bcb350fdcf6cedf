// What the panels share. Users' text enters the page only as text nodes or on a canvas, and ECharts
// sees it only as a formatter's result, never as a name or a template.

const INK = '#1b2533';
const MUTED = '#5b6878';
const RULE = '#e6eaef';
const PALETTE = [
  '#2f6fd0', '#ee8a21', '#1c9c7c', '#cf4a5c', '#8559c9', '#39abd0',
  '#ac8b1c', '#d268ad', '#6c9a2e', '#8a6248', '#27477d', '#7e8c9e',
];
const FONT = getComputedStyle(document.body).fontFamily;
const colorsByName = new Map();

/** Returns a colour for each name: distinct while the palette lasts, and as on earlier charts. */
function colorsFor(names) {
  const colors = [];
  names.forEach((name, index) => {
    const earlier = colorsByName.get(name);
    if (earlier && !colors.includes(earlier)) colors[index] = earlier;
  });
  return names.map((name, index) => {
    colors[index] ??= PALETTE.find((color) => !colors.includes(color)) ?? PALETTE[index % PALETTE.length];
    if (!colorsByName.has(name)) colorsByName.set(name, colors[index]);
    return colors[index];
  });
}

function textWidth(text) {
  return echarts.format.getTextRect(text, '12px ' + FONT).width;
}

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

function button(label, action) {
  const made = element('button', '', label);
  made.addEventListener('click', action);
  return made;
}

function swatch(color, style = '') {
  const made = element('i', 'swatch ' + style);
  made.style.setProperty('--color', color);
  return made;
}

/** Returns a legend of {name, color, style}. With onToggle, a click sets an entry's `hidden`. */
function legend(entries, onToggle) {
  return element('div', 'legend', ...entries.map((entry) => {
    const item = element(onToggle ? 'button' : 'span', '', swatch(entry.color, entry.style), entry.name);
    item.title = entry.name;
    if (onToggle) {
      item.setAttribute('aria-pressed', true);
      item.addEventListener('click', () => {
        entry.hidden = !entry.hidden;
        item.setAttribute('aria-pressed', !entry.hidden);
        onToggle();
      });
    }
    return item;
  }));
}

/** Returns a tooltip's content from rows of {name, value, color, style}. */
function tip(heading, rows) {
  const MOST_ROWS = 20;
  const lines = rows.slice(0, MOST_ROWS).map(({ name, value = '', color, style }) =>
    element('div', '',
      element('span', '', color ? swatch(color, style) : '', name), element('b', '', value)));
  const rest = rows.length > MOST_ROWS ? `and ${rows.length - MOST_ROWS} more` : '';
  return element('div', 'tip', element('b', '', heading), ...lines, rest);
}

/** Returns a field that passes a test for lower-case text: does it hold every word typed? */
function searchField(label, onSearch) {
  const field = element('input');
  field.type = 'search';
  field.placeholder = label;
  field.setAttribute('aria-label', label);
  field.addEventListener('input', () => {
    const words = field.value.toLowerCase().split(/\s+/).filter(Boolean);
    onSearch(words.length ? (text) => words.every((word) => text.includes(word)) : null);
  });
  return field;
}

/** Says on paper that a search has left something out, since its field is not printed. */
function searchNote(field, found, total, noun) {
  const note = `Only the ${numberText(found)} of ${numberText(total)} ${noun} that match “${field.value}”.`;
  return found < total ? [element('p', 'cut', note)] : [];
}

/** Returns controls that pass a list to onPage a page at a time, `show` to set that list, and `all`. */
function pager(pageSize, noun, onPage) {
  let items = [];
  let first = 0;
  const range = element('span', 'range');
  const back = button('Previous', () => turnTo(first - pageSize));
  const forth = button('Next', () => turnTo(first + pageSize));
  function turnTo(index) {
    first = index;
    const end = Math.min(items.length, first + pageSize);
    range.textContent = items.length
      ? `${noun} ${numberText(first + 1)}–${numberText(end)} of ${numberText(items.length)}`
      : 'nothing matches';
    back.disabled = first === 0;
    forth.disabled = end === items.length;
    back.hidden = forth.hidden = items.length <= pageSize;
    onPage(items.slice(first, end));
  }
  return { controls: [range, back, forth], all: () => items, show(list) { items = list; turnTo(0); } };
}

/**
 * Starts a chart in a new element of the parent. The wheel zooms only with Ctrl, else it scrolls.
 * For `sheets`, see printPicture.
 */
function picture(parent, onResize, sheets) {
  const frame = element('div', 'picture');
  frame.setAttribute('role', 'img');
  frame.setAttribute('aria-label', parent.closest('section').querySelector('h3').textContent);
  parent.append(frame);
  for (const type of ['wheel', 'mousewheel']) {
    frame.addEventListener(type, (event) => event.ctrlKey || event.stopPropagation(), true);
  }
  const chart = echarts.init(frame);
  chart.setOption({
    animation: false,
    useUTC: true,
    textStyle: { fontFamily: FONT },
    tooltip: { confine: true, transitionDuration: 0, borderColor: RULE },
  });
  new ResizeObserver(() => {
    if (frame.clientWidth && frame.clientWidth !== chart.getWidth()) {
      chart.resize({ width: 'auto' });
      onResize();
    }
  }).observe(frame);
  printPicture(chart, onResize, sheets);
  return chart;
}

/** Undoes the page writer's dictionary: a text comes once, and from then on as its number. */
function dictionary() {
  const words = [];
  return (entry) => (typeof entry === 'string' ? words[words.push(entry) - 1] : words[entry]);
}

/** Returns the least and the greatest of the values that are not null. */
function extent(values) {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    low = Math.min(low, value ?? low);
    high = Math.max(high, value ?? high);
  }
  return [low, high];
}

