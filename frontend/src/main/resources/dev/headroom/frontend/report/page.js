// Draws all panels before the page counts as loaded. A fault in one spares the others.

const DRAW = { lines: drawLines, bars: drawBars, gantt: drawGantt, network: drawNetwork, table: drawTable };

for (const panel of document.querySelectorAll('[data-panel]')) {
  try {
    const data = JSON.parse(document.getElementById('data-' + panel.dataset.panel).textContent);
    DRAW[data.type](panel, data);
    // A printed table may run for hundreds of pages, so its reader learns of a cut first.
    if (data.cut) panel[data.type === 'table' ? 'prepend' : 'append'](element('p', 'cut', data.cut));
  } catch (error) {
    console.error(error);
    panel.append(element('p', 'cut fault', 'This could not be drawn: ' + error.message));
  }
}
document.body.dataset.ready = 'true';
