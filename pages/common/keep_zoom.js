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
    const restore = () => {
      const kept = zooms.get(meta);
      const lost = ([key, range]) => String(chart._fullLayout[key.split(".")[0]]?.range) !== String(range);
      if (kept?.uirevision === uirevision && Object.entries(kept.update).some(lost)) {
        window.Plotly?.relayout(chart, structuredClone(kept.update));
      }
    };
    restore();
    // Streamlit draws a new chart a second time, from its own copy, once it knows the width.
    chart.on("plotly_react", restore);
    chart.on("plotly_relayout", (change) => {
      if (!Object.keys(change).some((key) => key.includes("range"))) return;
      const now = ranges();
      const moved = (name, index) => !chart._fullLayout[name].autorange && now[index] !== whole[index];
      const zoomed = axes.filter(moved);
      const pairs = zoomed.map((name) => [`${name}.range`, [...chart._fullLayout[name].range]]);
      zooms.set(meta, { uirevision, update: Object.fromEntries(pairs) });
    });
  };

  new MutationObserver(() => {
    for (const chart of document.getElementsByClassName("js-plotly-plot")) {
      if (chart._fullLayout?.meta && chart.on && !seen.has(chart)) {
        seen.add(chart);
        follow(chart);
      }
    }
  }).observe(document.body, { childList: true, subtree: true });
}
