// Joins the form, the job that the address names after #, and the list of earlier jobs.
import * as form from './form.js';
import * as view from './job.js';
import { ask, element, find, request, table, when } from './parts.js';

const JOBS_SHOWN = 20;

/** The last job that this page posted, with its files, in which errors are looked up. */
let posted = { id: '', files: [] };

async function showProblem(problem) {
  if (!problem.errors) throw problem;
  view.clear('That did not work', '');
  await view.showErrors(problem.errors);
  find('#job').dataset.state = 'refused';
  find('#job').scrollIntoView();
}

async function run() {
  history.replaceState(null, '', '/');
  view.clear('Job', 'Sending.');
  const { path, body } = await form.posting();
  const { id } = await ask(path, { method: 'POST', body });
  posted = { id, files: [...body.values()].filter(value => value instanceof File) };
  location.hash = id;
}

async function showAddressed() {
  const id = location.hash.slice(1);
  await showHistory();
  if (/^[\w-]+$/.test(id)) {
    await view.watch(id, id === posted.id ? posted.files : [], form.takeJob);
    await showHistory();
  }
}

async function showHistory() {
  const { jobs } = await ask(`/v1/jobs?limit=${JOBS_SHOWN}`);
  form.offerJobs(jobs);
  find('#history').hidden = !jobs.length;
  find('#history div').replaceChildren(table(['job', 'posted', 'state', 'kept until', ''], jobs.map(job => [
    element('a', { href: `#${job.id}` }, `${job.engine} ${job.verb}`),
    when(job.created),
    job.state,
    job.expires ? when(job.expires) : '',
    job.finished ? element('button', { type: 'button', onclick: () => remove(job).catch(showProblem) }, 'Remove') : '',
  ])));
}

async function remove(job) {
  await request(`/v1/jobs/${job.id}`, { method: 'DELETE' });
  if (location.hash === `#${job.id}`) {
    history.replaceState(null, '', '/');
    find('#job').hidden = true;
  }
  await showHistory();
}

find('#form').onsubmit = async event => {
  event.preventDefault();
  find('#run').disabled = true;
  await run().catch(showProblem);
  find('#run').disabled = false;
};
window.onhashchange = () => showAddressed().catch(showProblem);
ask('/v1/engines').then(({ engines }) => form.start(engines, showProblem)).then(showAddressed).catch(showProblem);
