// A table to search and sort, shown a page at a time.

function drawTable(panel, { columns, rows }) {
  const rowsPerPage = panel.closest('#left-out') ? 6 : 12;
  const LONGEST_UNBROKEN = 32;
  const sample = rows.slice(0, 200);
  const numeric = columns.map((_, column) => sample.some((row) => typeof row[column] === 'number'));
  const wraps = sample.some((row) => row.some((cell) => cellText(cell).length > LONGEST_UNBROKEN));
  const filler = (tag) => (wraps ? [] : [element(tag, 'filler')]);
  const body = element('tbody');
  const heads = columns.map((name, column) => element('th', numeric[column] ? 'number' : '', button(name, () => sortBy(column))));
  const pages = pager(rowsPerPage, 'rows', (page) => body.replaceChildren(...page.map(rowElement)));
  let matches = null;

  const search = searchField('Search', (test) => { matches = test; show(); });
  const tools = element('div', 'tools', search, ...pages.controls);
  tools.hidden = rows.length < 2;
  const head = element('thead', '', element('tr', '', ...heads, ...filler('th')));
  panel.append(tools, element('div', 'rows', element('table', '', head, body)));
  show();

  function show() {
    const textOf = (row) => (row.text ??= row.map(cellText).join(' ').toLowerCase());
    pages.show(matches ? rows.filter((row) => matches(textOf(row))) : rows);
  }

  function rowElement(row) {
    const cells = row.map(cellText).map((text, column) =>
      element('td', `${numeric[column] ? 'number' : ''} ${text.length > LONGEST_UNBROKEN ? '' : 'short'}`, text));
    return element('tr', '', ...cells, ...filler('td'));
  }

  function sortBy(column) {
    const sign = heads[column].getAttribute('aria-sort') === 'ascending' ? -1 : 1;
    heads.forEach((other) => other.removeAttribute('aria-sort'));
    heads[column].setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
    const { compare } = new Intl.Collator('en', { numeric: true });
    const isBlank = (cell) => cell === null || cell === '';
    rows.sort(({ [column]: a }, { [column]: b }) => isBlank(a) - isBlank(b)
      || sign * (typeof a === 'number' && typeof b === 'number' ? a - b : compare(a, b)));
    show();
  }
}

function cellText(cell) {
  return String(typeof cell === 'number' && Math.abs(cell) < 1000 ? rounded(cell) : cell ?? '');
}

