// One job: its progress, and then its errors, or its report and tables.
import { ask, element, find, table, when } from './parts.js';

/** Asking more often makes the bar smoother, and the server busier. */
const POLL_MILLIS = 400;

const PARTS = ['#errors', '#summary', '#outputs', '#report'];

/** Counts the times that the view was cleared, so that an earlier job's late answer is dropped. */
let turn = 0;

export function clear(title, state) {
  turn++;
  PARTS.forEach(part => find(part).replaceChildren());
  find('#job-title').textContent = title;
  find('#state').textContent = state;
  find('#running').hidden = find('#reuse').hidden = true;
  find('#job').hidden = false;
  find('#job').dataset.state = '';
}

/** Shows a job until it ends or another is shown. `sent` are its files, if this page sent them. */
export async function watch(id, sent, onReuse) {
  clear('Job', '');
  const mine = turn;
  const path = `/v1/jobs/${id}`;
  find('#cancel').onclick = () => {
    find('#running').hidden = true;
    ask(path, { method: 'DELETE' }).catch(() => {});
  };
  find('#job').scrollIntoView();
  while (mine === turn) {
    // A job outlasts a restart of the server, so silence is no reason to stop asking.
    const job = await ask(path).catch(problem => {
      if (problem.status === 0 || problem.status > 500) return null;
      throw problem;
    });
    if (mine !== turn) return;
    if (job) showProgress(job);
    else find('#state').textContent = 'Waiting for the server to answer.';
    if (job?.finished) {
      await showEnd(job, sent, onReuse);
      find('#job').dataset.state = job.state;
      find('#job').scrollIntoView();
      return;
    }
    await new Promise(done => setTimeout(done, POLL_MILLIS));
  }
}

function showProgress(job) {
  const { done, seconds, objective, bound } = job.progress;
  const figure = (name, value) => value === null ? '' : ` ${name} ${Number(value.toPrecision(6))}.`;
  find('#job-title').textContent = `${job.engine} ${job.verb}, ${when(job.created)}`;
  find('#state').textContent = {
    queued: 'Waiting for its turn.',
    running: `Running for ${Math.round(seconds)} s.${figure('Best', objective)}${figure('Bound', bound)}`,
    done: job.exit_code ? 'Done, but the rules are not met.' : `Done in ${seconds.toFixed(1)} s.`,
    failed: 'Failed.',
    cancelled: 'Cancelled.',
  }[job.state];
  find('#running').hidden = Boolean(job.finished);
  find('#job').dataset.state = job.finished ? '' : job.state;
  if (done > 0) find('progress').value = done;
  else find('progress').removeAttribute('value');
}

async function showEnd(job, sent, onReuse) {
  if (job.error) return showErrors(job.error.errors, sent);
  const address = name => `/v1/jobs/${job.id}/files/${encodeURIComponent(name)}`;
  find('#outputs').append(...job.files.map(name =>
    element('li', {}, element('a', { href: address(name), download: name }, name))));
  if (job.files.includes('report.html')) {
    find('#outputs').append(element('li', {}, element('a', { href: address('report.html'), target: '_blank' }, 'Open the report in a tab')));
    find('#report').append(element('iframe', { src: address('report.html'), title: 'report' }));
  } else if (job.result?.violations) {
    const { passed, violations } = job.result;
    find('#state').textContent = passed ? 'The plan passes its check.' : 'The plan fails its check.';
    if (!passed) find('#errors').append(table(['rule', 'violation'], violations.map(each => [each.rule, each.message])));
  } else {
    find('#summary').textContent = job.summary ?? '';
  }
  find('#reuse').hidden = job.state !== 'done' || job.result !== null;
  find('#reuse').onclick = () => onReuse(job);
}

/** Shows each error with its place, and with the line itself if it is in a text file that was sent. */
export async function showErrors(errors, sent = []) {
  const placed = errors.some(error => error.table || error.file);
  const rows = await Promise.all(errors.map(async error => {
    const what = element('span', {}, element('b', {}, error.detail));
    const file = sent.find(each => each.name === error.file && /\.(csv|tsv|tab|txt)$/i.test(each.name));
    const line = file && error.row && (await file.text()).split(/\r\n|\r|\n/, error.row)[error.row - 1];
    if (line) what.append(element('samp', {}, line.slice(0, 300)));
    const place = [error.table ?? error.file ?? '', String(error.row ?? ''), error.column ?? ''];
    return [...(placed ? place : []), what, error.remedy];
  }));
  find('#errors').replaceChildren(table([...(placed ? ['table', 'row', 'column'] : []), 'what is wrong', 'what to do'], rows));
}
