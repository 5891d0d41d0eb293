// Reloads a previewed page when the site changes, and shows errors over it.
(() => {
  "use strict";
  const { state, errors } = document.currentScript.dataset;

  // A browser allows six connections to a host, so hidden tabs give theirs up.
  let events;
  function listen() {
    events?.close();
    if (document.hidden) return;
    events = new EventSource("/-/preview/events");
    events.onmessage = (event) => {
      if (event.data === state) return;
      events.close();
      location.reload();
    };
  }
  document.addEventListener("visibilitychange", listen);
  listen();

  function add(parent, tag, style, text = "") {
    const element = parent.appendChild(document.createElement(tag));
    element.style.cssText = `all: revert; ${style}`;
    element.textContent = text;
    return element;
  }

  if (errors) {
    const overlay = add(document.body, "dialog", `box-sizing: border-box; width: min(64rem, 94vw); margin-top: 8vh;
      padding: 1.5rem; border: 0; border-top: 6px solid #d93526; border-radius: 6px; box-shadow: 0 0 0 100vmax #0008;
      background: #1d1f23; color: #f3f3f3; color-scheme: dark; font: 16px/1.5 system-ui, sans-serif`);
    overlay.id = "ldsite-errors";
    overlay.lang = "en";
    overlay.dir = "ltr";
    overlay.setAttribute("aria-label", "Errors");
    add(overlay, "button", "float: right; font: inherit", "Close").onclick = () => overlay.close();
    add(overlay, "h2", "margin: 0; font-size: 1.25rem", "The site has errors");
    add(overlay, "p", "margin: 0.25rem 0 1rem", "Mend them and save. This page then updates by itself.");
    add(overlay, "pre", "margin: 0; white-space: pre-wrap; overflow-wrap: anywhere; font: 14px/1.5 ui-monospace, monospace", errors);
    overlay.showModal();
  }
})();
