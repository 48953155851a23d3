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

// After a long loss of connection the server has a new session, which knows none of the view's
// controls. Streamlit does not run the page again by itself, so press a hidden button that does.
if (!window.elasticcoreWatching) {
  window.elasticcoreWatching = true;
  const attribute = "data-test-connection-state";
  const wake = () => document.querySelector(".st-key-_wake button")?.click();
  new MutationObserver((changes) => {
    if (changes.at(-1).target.getAttribute(attribute) === "CONNECTED") setTimeout(wake, 300);
  }).observe(document.body, { subtree: true, attributeFilter: [attribute] });
}

// Streamlit remembers the theme under the address that the tab was loaded at, so a reload on any
// other page would lose it. Whenever it stores the theme, store it for every page.
if (!window.elasticcoreTheme) {
  window.elasticcoreTheme = true;
  const store = Storage.prototype.setItem;
  Storage.prototype.setItem = function (key, value) {
    store.call(this, key, value);
    const [, path, version] = /^stActiveTheme-(.*)(-v\d+)$/.exec(key) ?? [];
    if (!version) return;
    const pages = window.elasticcorePages.map((name) => `/${name}`);
    const root = path.replace(new RegExp(`(${pages.join("|")})?/?$`), "");
    for (const page of ["", "/", ...pages]) {
      store.call(this, `stActiveTheme-${root}${page}${version}`, value);
    }
  };
}
