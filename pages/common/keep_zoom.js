// Streamlit builds a chart afresh whenever its data change, which defeats Plotly's `uirevision`.
// So remember each chart's zoom under its name and revision, and give it to the chart's successor.
if (!window.elasticcoreZooms) {
  const zooms = (window.elasticcoreZooms = new Map());
  const seen = new WeakSet();

  const follow = (chart) => {
    const { meta, uirevision } = chart.layout;
    const axes = Object.keys(chart._fullLayout).filter((name) => /^[xy]axis\d*$/.test(name));
    const ranges = () => axes.map((name) => String(chart._fullLayout[name].range));
    const whole = ranges();
    const kept = zooms.get(meta);
    if (kept?.uirevision === uirevision && Object.keys(kept.update).length) {
      window.Plotly?.relayout(chart, { ...kept.update });
    }
    chart.on("plotly_relayout", () => {
      const now = ranges();
      const moved = (name, index) => !chart._fullLayout[name].autorange && now[index] !== whole[index];
      const zoomed = axes.filter(moved);
      const pairs = zoomed.map((name) => [`${name}.range`, [...chart._fullLayout[name].range]]);
      zooms.set(meta, { uirevision, update: Object.fromEntries(pairs) });
    });
  };

  new MutationObserver(() => {
    for (const chart of document.getElementsByClassName("js-plotly-plot")) {
      if (chart._fullLayout && chart.on && !seen.has(chart)) {
        seen.add(chart);
        follow(chart);
      }
    }
  }).observe(document.body, { childList: true, subtree: true });
}
