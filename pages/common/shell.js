// Streamlit folds the sidebar away only on phones. An upright tablet needs the room too.
if (window.innerWidth < 1000 && !window.elasticcoreFolded) {
  window.elasticcoreFolded = true;
  document.querySelector('[data-testid="stSidebarCollapseButton"] [aria-expanded="true"]')?.click();
}

// Streamlit adds a history entry for each change of the URL's settings. Keep one for each page,
// so that the Back button leaves it.
if (!window.elasticcoreHistory) {
  window.elasticcoreHistory = true;
  const push = history.pushState.bind(history);
  history.pushState = (state, title, url) => {
    const samePage = new URL(url, location.href).pathname === location.pathname;
    return samePage ? history.replaceState(state, title, url) : push(state, title, url);
  };
}
