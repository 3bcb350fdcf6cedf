// Paper cannot turn pages or zoom, so each panel lays out all that it holds while the page prints.

/** Charts are drawn this wide and then scaled to the paper. Wider shows more, in smaller letters. */
const PAPER_WIDTH = 860;

/** Calls `make` before printing, and shows the elements that it returns in place of `onScreen`. */
function onPaper(onScreen, make) {
  const paper = element('div', 'paper');
  onScreen.after(paper);
  addEventListener('beforeprint', () => {
    paper.replaceChildren(...make());
    onScreen.classList.add('replaced');
  });
  addEventListener('afterprint', () => {
    paper.replaceChildren();
    onScreen.classList.remove('replaced');
  });
}

/**
 * Prints a chart as sharp copies at the paper's width.
 *
 * @param redraw fits the chart's content to its present width
 * @param sheets takes a function that copies the chart as it stands, and returns the copies to print
 */
function printPicture(chart, redraw, sheets = (copy) => [copy()]) {
  onPaper(chart.getDom(), () => {
    const size = { width: chart.getWidth(), height: chart.getHeight() };
    chart.dispatchAction({ type: 'hideTip' });
    showSlider(chart, false);
    chart.resize({ ...size, width: PAPER_WIDTH });
    redraw();
    const copies = sheets(() => chart.renderToCanvas({ pixelRatio: 2, backgroundColor: '#fff' }));
    showSlider(chart, true);
    chart.resize(size);
    redraw();
    return copies;
  });
}

function showSlider(chart, show) {
  if (chart.getOption().dataZoom.some((zoom) => zoom.id === 'slider')) chart.setOption({ dataZoom: [{ id: 'slider', show }] });
}

