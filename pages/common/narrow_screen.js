// Streamlit folds the sidebar away only on phones. An upright tablet needs the room too.
if (window.innerWidth < 1000 && !window.elasticcoreFolded) {
  window.elasticcoreFolded = true;
  document.querySelector('[data-testid="stSidebarCollapseButton"] [aria-expanded="true"]')?.click();
}
