// Streamlit draws each new chart twice: unseen, and then again once it knows the width. Drawing is
// most of what a slider costs, so leave the first empty. If no width comes, draw it after all.
if (!window.elasticcoreDrawsOnce) {
  window.elasticcoreDrawsOnce = true;
  const timers = new WeakMap();
  const watcher = new MutationObserver(() => {
    const react = window.Plotly?.react;
    if (!react) return;
    watcher.disconnect();
    window.Plotly.react = async (chart, figure, ...rest) => {
      clearTimeout(timers.get(chart));
      const first = chart instanceof Element && !chart._fullLayout && figure?.layout;
      if (!first || figure.layout.width) return react(chart, figure, ...rest);
      timers.set(chart, setTimeout(() => chart.isConnected && react(chart, figure), 1000));
      const none = { visible: false };
      // The next drawing sizes its colour bars from this one's plot area.
      const { height, margin } = figure.layout;
      const size = { width: chart.clientWidth || 700, height, margin: { ...margin } };
      const layout = { xaxis: none, yaxis: { ...none }, ...size };
      await react(chart, { data: [], layout, config: figure.config });
      // Streamlit keeps what it finds on the chart, in case it has to build it again.
      return Object.assign(chart, { data: figure.data, layout: figure.layout });
    };
  });
  watcher.observe(document.body, { childList: true, subtree: true });
}
