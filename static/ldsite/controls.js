// Adds to a page what is of use only with JavaScript, so that no page has to
// carry it. The build puts this at the start of site.js, and defines `site`.
/* global site */
(() => {
  const script = document.currentScript;
  for (const [name, value] of Object.entries(site.defaults)) script.dataset[name] ??= value;
  script.dataset.search ??= new URL("search/", script.src).href;

  const header = document.querySelector("[data-controls]");
  header?.insertAdjacentHTML("beforeend", '<form class="search" role="search" hidden><input type="search" autocomplete="off" data-t-label="search">' +
    '<kbd aria-hidden="true">/</kbd><div class="panel" hidden></div></form><select class="language" data-t-label="language" hidden></select>');
  for (const control of header?.querySelectorAll("[data-t-label]") ?? []) control.ariaLabel = site.phrases[control.dataset.tLabel];
  header?.querySelector("input").setAttribute("placeholder", site.phrases.search);

  const phrases = document.createElement("template");
  phrases.className = "phrases";
  for (const [key, text] of Object.entries(site.phrases)) {
    const phrase = phrases.content.appendChild(document.createElement("span"));
    phrase.dataset.t = key;
    phrase.lang = site.defaults.text;
    phrase.textContent = text;
  }
  document.head.prepend(phrases);

  // The name of someone else's property or class shows its CURIE when pointed at.
  const data = document.querySelector('script[type="application/ld+json"]');
  const prefixes = Object.entries(JSON.parse(data?.text ?? "{}")["@context"] ?? {});
  for (const link of document.querySelectorAll(":is(dt, th, .type, .datatype) a[href^=http]:not([title])")) {
    const iri = link.getAttribute("href");
    const found = prefixes.find(([, namespace]) => iri.startsWith(namespace) && !/[/#]/.test(iri.slice(namespace.length)));
    link.title = found ? `${found[0]}:${iri.slice(found[1].length)}` : iri;
  }
})();
