// A table to search and sort. The screen shows a page of it at a time, and paper all of it.

const ROWS_PER_PAGE = 12;

/** A longer cell may wrap. */
const LONGEST_UNBROKEN = 32;

function drawTable(panel, { columns, kinds, rows }) {
  const textsOf = (row) => row.map((cell, column) => cellText(cell, kinds[column]));
  const sample = rows.slice(0, 200);
  const numeric = columns.map((_, column) => sample.some((row) => typeof row[column] === 'number'));
  const used = [...columns.keys()].filter((column) => rows.some((row) => !isBlank(row[column])));
  const wraps = sample.some((row) => textsOf(row).some((text) => text.length > LONGEST_UNBROKEN));
  const filler = (tag) => (wraps ? [] : [element(tag, 'filler')]);
  const body = element('tbody');
  const heads = columns.map((name, column) =>
    element('th', numeric[column] ? 'number' : '', button(name.replaceAll('_', ' '), () => sortBy(column))));
  const pages = pager(ROWS_PER_PAGE, 'rows', (page) => body.replaceChildren(...page.map(rowElement)));
  let matches = null;

  const search = searchField('Search', (test) => { matches = test; show(); });
  const tools = element('div', 'tools controls', search, ...pages.controls);
  tools.hidden = rows.length < 2;
  const head = element('thead', '', element('tr', '', ...used.map((column) => heads[column]), ...filler('th')));
  const onScreen = element('div', 'rows', element('table', '', head, body));
  panel.append(tools, onScreen);
  onPaper(onScreen, everyRow);
  show();

  function show() {
    // A search finds a value as it is shown, and as the CSV file has it.
    const textOf = (row) => (row.text ??= [...textsOf(row), ...row].join(' ').toLowerCase());
    pages.show(matches ? rows.filter((row) => matches(textOf(row))) : rows);
  }

  function everyRow() {
    const all = element('tbody');
    pages.all().forEach((row) => all.append(rowElement(row)));
    const names = used.map((column) => element('th', heads[column].className, heads[column].textContent));
    const table = element('table', '', element('thead', '', element('tr', '', ...names)), all);
    return [...searchNote(search, pages.all().length, rows.length, 'rows'), table];
  }

  function rowElement(row) {
    const texts = textsOf(row);
    const cells = used.map((column) => element(
      'td', `${numeric[column] ? 'number' : ''} ${texts[column].length > LONGEST_UNBROKEN ? '' : 'short'}`, texts[column]));
    return element('tr', '', ...cells, ...filler('td'));
  }

  function sortBy(column) {
    const sign = heads[column].getAttribute('aria-sort') === 'ascending' ? -1 : 1;
    heads.forEach((other) => other.removeAttribute('aria-sort'));
    heads[column].setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
    const { compare } = new Intl.Collator('en', { numeric: true });
    const order = (a, b) => {
      if (kinds[column] === 'time') return Date.parse(a) - Date.parse(b);
      return typeof a === 'number' && typeof b === 'number' ? a - b : compare(a, b);
    };
    rows.sort(({ [column]: a }, { [column]: b }) => isBlank(a) - isBlank(b) || sign * order(a, b));
    show();
  }
}

function isBlank(cell) {
  return cell === null || cell === '';
}

function cellText(cell, kind) {
  if (typeof cell !== 'number') return kind === 'time' && cell ? stampText(cell) : cell ?? '';
  return kind === 'share' ? percentText(cell) : numberText(cell);
}

