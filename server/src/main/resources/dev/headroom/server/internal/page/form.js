// The form: engine, verb, files and options. All that it offers comes from /v1/engines.
import { described, element, find, Problem, request, table, when } from './parts.js';

/** Shown beside the required options. The rest are folded away. */
const USUAL = ['time-limit', 'xlsx', 'plan'];

let engines = [];
let jobs = [];

/** The scenario: files by name, or else a job whose tables are taken. */
const files = new Map();
let source = null;

/** For each option on show, the function that adds it to a request. */
let fields = [];

const engine = () => engines.find(each => each.name === find('#engine').value);
const verb = () => engine().verbs.find(each => each.name === find('#verb').value);
const examplePath = () => `/v1/${engine().name}/example.xlsx`;

export function start(served, onProblem) {
  engines = served;
  find('#engine').replaceChildren(...engines.map(each => new Option(each.name)));
  find('#engine').onchange = showEngine;
  find('#verb').onchange = showVerb;
  find('#choose').onclick = () => find('#files').click();
  find('#files').onchange = event => {
    add(event.target.files);
    event.target.value = '';
  };
  find('#example').onclick = () => takeExample().catch(onProblem);
  // The whole page takes a drop, as one that missed the box would open the file in its place.
  document.ondragover = event => {
    event.preventDefault();
    document.body.classList.add('dragging');
  };
  document.ondragleave = () => document.body.classList.remove('dragging');
  document.ondrop = event => {
    document.body.classList.remove('dragging');
    if (event.target.type !== 'file') {
      event.preventDefault();
      dropped(event.dataTransfer).then(add);
    }
  };
  showEngine();
  find('#form').hidden = false;
}

/** Returns the files that were dropped. A folder stands for the files in it. */
async function dropped(transfer) {
  const items = [...transfer.items].filter(item => item.kind === 'file');
  const lists = items.map(async item => {
    const entry = item.webkitGetAsEntry();
    if (!entry?.isDirectory) return [item.getAsFile()];
    const reader = entry.createReader();
    const inside = [];
    for (let batch; (batch = await new Promise(done => reader.readEntries(done))).length;) {
      inside.push(...batch.filter(each => each.isFile && !/^[.~]/.test(each.name)));
    }
    return Promise.all(inside.map(each => new Promise(done => each.file(done))));
  });
  return (await Promise.all(lists)).flat();
}

function showEngine() {
  find('#engine-text').textContent = engine().description;
  find('#verb').replaceChildren(...engine().verbs.map(each => new Option(each.name)));
  Object.assign(find('#template'), { href: examplePath(), download: `${engine().name}.xlsx` });
  find('#usual').replaceChildren();
  find('#more div').replaceChildren();
  add([]);
  showVerb();
}

function showVerb() {
  const { description, scenario, options, tables } = verb();
  find('#verb-text').textContent = description;
  find('#scenario').hidden = !scenario;
  find('#scenario-text').textContent = scenario?.description ?? '';
  for (const part of ['#example', '#template', '#columns']) find(part).hidden = !tables.length;
  find('#columns div').replaceChildren(...tables.flatMap(explained));

  // What was typed for one verb stays for the next, so that a plan is checked as it was made.
  const typed = new Map([...document.querySelectorAll('#options [name]')].map(input => [input.name, input]));
  fields = [];
  const rows = usual => options
    .filter(option => (option.required || USUAL.includes(option.name)) === usual)
    .map(option => row(option, typed.get(option.name)));
  find('#usual').replaceChildren(...rows(true));
  find('#more div').replaceChildren(...rows(false));
  offerJobs(jobs);
}

function explained({ name, required }) {
  const { description, columns } = engine().tables.find(each => each.name === name);
  const marked = (text, needed) => needed ? text : `${text} (optional)`;
  return [
    element('h3', {}, marked(name, required)),
    element('p', {}, described(description)),
    table([], columns.map(column => [marked(column.name, column.required), described(column.description)])),
  ];
}

function row(option, earlier) {
  const takesFiles = option.type === 'file' && option.shape !== 'map';
  const input = takesFiles ? element('select', { className: 'jobs' }) : valueInput(option, earlier);
  input.id = `option-${option.name}`;
  return element('div', { className: 'field' },
    element('label', { htmlFor: input.id }, option.name + (option.required ? ' (required)' : '')),
    takesFiles ? filesInput(option, input) : input,
    element('p', {}, option.description + (input.tagName === 'TEXTAREA' ? ' One on each line.' : '')));
}

function valueInput({ name, type, shape, choices, label, required }, earlier) {
  let input;
  if (type === 'boolean') {
    input = element('input', { type: 'checkbox', checked: earlier?.checked ?? name === 'xlsx' });
    fields.push(body => input.checked && body.append(name, 'true'));
    return Object.assign(input, { name });
  } else if (shape !== 'one') {
    input = element('textarea', { rows: 1, placeholder: choices.join(' | ') || label });
  } else if (choices.length) {
    input = element('select', {}, new Option('(default)', ''), ...choices.map(choice => new Option(choice)));
  } else {
    input = element('input', { type: 'text', placeholder: /^\d/.test(label) ? `such as ${label}` : label });
  }
  fields.push(body => input.value.split('\n').map(line => line.trim()).filter(Boolean).forEach(line => body.append(name, line)));
  // A value in the folded part would act unseen, so it stays only while that part is open.
  const seen = earlier && (!earlier.closest('#more') || find('#more').open);
  return Object.assign(input, { name, required, value: seen && earlier.tagName === input.tagName ? earlier.value : '' });
}

/** An option such as a plan takes an earlier job's output, or files of its own. */
function filesInput({ name, required }, jobChoice) {
  const picker = element('input', { type: 'file', multiple: true, ariaLabel: `files for ${name}` });
  jobChoice.required = required;
  picker.onchange = () => Object.assign(jobChoice, { value: '', required: required && !picker.files.length });
  jobChoice.onchange = () => { picker.value = ''; };
  fields.push(async body => {
    if (jobChoice.value) body.append(name, jobChoice.value);
    for (const file of picker.files) body.append(name, await snapshot(file));
  });
  return element('div', {}, jobChoice, picker);
}

/** Offers the jobs that are done wherever an option takes files. */
export function offerJobs(latest) {
  jobs = latest;
  const done = jobs.filter(job => job.engine === engine().name && job.state === 'done' && job.verb !== 'check');
  for (const choice of document.querySelectorAll('select.jobs')) {
    const chosen = choice.value;
    choice.replaceChildren(
      new Option('an earlier job, or files below', ''),
      ...done.map(job => new Option(`${job.verb}, ${when(job.created)}`, job.id, false, job.id === chosen)));
  }
}

/** Makes a job's tables the scenario, for its engine's main verb. */
export function takeJob(job) {
  find('#engine').value = job.engine;
  showEngine();
  files.clear();
  source = job;
  showChosen();
  find('#form').scrollIntoView();
}

async function takeExample() {
  const bytes = await (await request(examplePath())).blob();
  files.clear();
  add([Object.assign(new File([bytes], `${engine().name}-example.xlsx`), { isExample: true })]);
}

/** A file replaces one of its name. The example and a job's tables give way to anything. */
function add(chosen) {
  source = null;
  for (const file of files.values()) if (file.isExample) files.delete(file.name);
  for (const file of chosen) files.set(file.name, file);
  showChosen();
}

function showChosen() {
  const chip = (text, remove) => element('li', {}, text, element('button', {
    type: 'button',
    ariaLabel: `remove ${text}`,
    onclick: () => {
      remove();
      showChosen();
    },
  }, '×'));
  find('#chosen').replaceChildren(...(source
    ? [chip(`the tables of ${source.verb}, ${when(source.created)}`, () => { source = null; })]
    : [...files.keys()].map(name => chip(name, () => files.delete(name)))));
}

/** A browser will not read a file that was saved again after it was chosen. */
async function snapshot(file) {
  try {
    return new File([await file.arrayBuffer()], file.name);
  } catch {
    throw new Problem(0, [{ detail: `${file.name} has changed since it was chosen.`, remedy: 'Drop or choose it again.' }]);
  }
}

/** Returns the path and the body of the request that the form describes. */
export async function posting() {
  const body = new FormData();
  body.append('options', '{}');
  if (verb().scenario) {
    if (source) body.append('scenario', source.id);
    for (const file of files.values()) body.append('scenario', await snapshot(file));
    if (verb().scenario.required && !body.has('scenario')) {
      throw new Problem(0, [{ detail: 'No tables are chosen.', remedy: 'Drop your files above, or take the example.' }]);
    }
  }
  for (const addTo of fields) await addTo(body);
  return { path: `/v1/${engine().name}/${verb().name}`, body };
}
