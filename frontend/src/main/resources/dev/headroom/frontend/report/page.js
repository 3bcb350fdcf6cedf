// Draws the panels from the top down, each in a task of its own, so one fault spares the others.

const DRAW = { lines: drawLines, bars: drawBars, gantt: drawGantt, network: drawNetwork, table: drawTable };

for (const panel of document.querySelectorAll('[data-panel]')) {
  setTimeout(() => {
    const data = JSON.parse(document.getElementById('data-' + panel.dataset.panel).textContent);
    DRAW[data.type](panel, data);
    if (data.cut) panel.append(element('p', 'cut', data.cut));
  });
}
setTimeout(() => (document.body.dataset.ready = 'true'));
