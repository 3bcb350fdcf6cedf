// What the form and the job's view share. Text goes into the page only as text, never as markup.

export const find = selector => document.querySelector(selector);

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function table(header, rows) {
  const line = (tag, cells) => element('tr', {}, ...cells.map(cell => element(tag, {}, cell)));
  return element('table', {},
    element('thead', {}, ...(header.length ? [line('th', header)] : [])),
    element('tbody', {}, ...rows.map(cells => line('td', cells))));
}

/** Descriptions put names between backticks. */
export function described(text) {
  return element('span', {}, ...text.split('`').map((part, i) => i % 2 ? element('code', {}, part) : part));
}

export const when = moment => new Date(moment).toLocaleString();

/** A refusal by the server, or its silence, which has the status 0. */
export class Problem extends Error {
  constructor(status, errors) {
    super(errors[0].detail);
    this.status = status;
    this.errors = errors;
  }
}

/** Returns the server's response, or throws a Problem. */
export async function request(path, init) {
  // The origin leaves out any password in the page's address, which fetch would refuse.
  const response = await fetch(location.origin + path, init).catch(() => {
    throw new Problem(0, [{
      detail: 'The server did not answer.',
      remedy: 'Check that it runs, and that the files are within its limit on size.',
    }]);
  });
  if (!response.ok) {
    const body = await response.json().catch(() => ({}));
    throw new Problem(response.status, body.errors ?? [{
      detail: `The request was refused with the status ${response.status}.`,
      remedy: 'Ask whoever runs the server.',
    }]);
  }
  return response;
}

export const ask = async (path, init) => (await request(path, init)).json();
