// What a page gains from JavaScript: the language switch, search, copy buttons,
// the filter, the tree and old anchors. Every page reads without it.
(() => {
  "use strict";
  const script = document.currentScript;
  const root = new URL("../", script.src).href;
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  const one = (selector) => document.querySelector(selector);
  const base = (tag) => tag.split("-")[0];
  const fetchJSON = async (url) => (await fetch(url)).json();

  function element(tag, attributes = {}, ...children) {
    const made = document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
    made.append(...children);
    return made;
  }

  // Languages

  const languages = script.dataset.languages.split(" ");
  const writing = (tag) => validTag(tag).map((valid) => new Intl.Locale(valid).maximize().script)[0];
  const nearest = (tag, tags) => {
    const related = tags.filter((t) => base(t) === base(tag));
    return related.find((t) => t === tag) ?? related.find((t) => writing(t) === writing(tag)) ?? related[0];
  };
  const text = {};
  const firstOrder = new WeakMap();
  let language = languages[0];
  let textLanguage = script.dataset.text;
  let loadedText;

  function remembered(key, value) {
    try {
      return value ? localStorage.setItem(key, value) : localStorage.getItem(key);
    } catch {
      return null; // Storage can be turned off.
    }
  }

  // The build puts the fallback first among the alternatives.
  function chooseAmong(texts) {
    const tags = texts.map((t) => t.getAttribute("lang") ?? "");
    const chosen = nearest(language, tags) ?? tags[0];
    return texts.map((_, i) => tags[i] === chosen);
  }

  function showLanguage(within = document) {
    for (const group of all(".ml", within)) {
      chooseAmong([...group.children]).forEach((shown, i) => group.children[i].toggleAttribute("hidden", !shown));
    }
    for (const group of all(".translations", within)) {
      if (!firstOrder.has(group)) firstOrder.set(group, all(":scope > div, :scope > details > div", group));
      const values = firstOrder.get(group);
      const fold = group.lastElementChild;
      chooseAmong(values).forEach((shown, i) => (shown || !values[i].lang ? fold.before(values[i]) : fold.append(values[i])));
    }
    const collator = new Intl.Collator(Intl.Collator.supportedLocalesOf(validTag(language)), { numeric: true });
    for (const list of languages.length > 1 ? all(".alphabetical", within) : []) {
      const label = (li) => (li.querySelector("a").querySelector(".ml > :not([hidden])") ?? li.querySelector("a")).textContent;
      list.append(...[...list.children].sort((a, b) => collator.compare(label(a), label(b))));
    }
    for (const tagged of all(":is(main, .side) [lang]:not([data-t], .prose > *, .prose > * *)", within)) {
      tagged.classList.toggle("foreign", base(tagged.getAttribute("lang")) !== base(language));
    }
  }

  async function loadText() {
    const wanted = nearest(language, script.dataset.texts.split(" ")) ?? "en";
    if (loadedText?.language !== wanted) loadedText = { language: wanted, text: fetchJSON(`${root}-/text/${wanted}.json`) };
    const loading = loadedText;
    const loaded = await loading.text;
    if (loading === loadedText) Object.assign(text, loaded);
    return loadedText.language;
  }

  async function showText() {
    if ((nearest(language, script.dataset.texts.split(" ")) ?? "en") === textLanguage) return;
    textLanguage = await loadText();
    for (const phrase of all("[data-t]")) {
      phrase.textContent = text[phrase.dataset.t];
      phrase.setAttribute("lang", textLanguage);
    }
    for (const control of all("[data-t-label]")) {
      control.ariaLabel = text[control.dataset.tLabel];
      if (control.placeholder) control.placeholder = control.ariaLabel;
    }
  }

  // RDF allows language tags that Intl refuses.
  function validTag(tag) {
    try {
      return Intl.getCanonicalLocales(tag);
    } catch {
      return [];
    }
  }

  const nameOf = (tag) => validTag(tag).map((valid) => new Intl.DisplayNames(valid, { type: "language" }).of(valid))[0] ?? tag;

  function startLanguages() {
    const select = one("select.language");
    if (languages.length < 2) return;
    const use = (tag) => {
      language = tag;
      showLanguage();
      showText();
    };
    use([remembered("ldsite-language") ?? "", ...navigator.languages].map((tag) => nearest(tag.toLowerCase(), languages)).find(Boolean) ?? language);
    if (!select) return;
    select.append(...languages.map((tag) => new Option(nameOf(tag), tag, false, tag === language)));
    select.hidden = false;
    select.addEventListener("change", () => {
      remembered("ldsite-language", select.value);
      use(select.value);
      const twins = all("link[rel=alternate][hreflang]");
      const twin = twins.find((link) => link.hreflang === nearest(language, twins.map((t) => t.hreflang)));
      if (twin && new URL(twin.href).pathname !== location.pathname) location.assign(twin.href);
    });
  }

  // Search, whose code and index are fetched when it is first used

  function startSearch() {
    const form = one("form.search");
    if (!form) return;
    const input = form.querySelector("input");
    const kind = one(".filter")?.dataset.kind;
    if (kind) form.dataset.kind = kind;
    form.hidden = false;
    form.addEventListener("submit", (event) => event.preventDefault());
    input.addEventListener("focus", async () => {
      const [search] = await Promise.all([import(`${root}-/search.js`), loadText()]);
      const index = new URL(script.dataset.search, location.href).href;
      search.start({ form, input, panel: form.querySelector(".panel"), root, index, text, language: () => language });
    }, { once: true });
    addEventListener("keydown", (event) => {
      if (event.key !== "/" || event.ctrlKey || event.metaKey || event.target.matches("input, select, textarea")) return;
      event.preventDefault();
      input.focus();
    });
  }

  function startFilter() {
    const filter = one(".filter");
    if (!filter) return;
    if (one("[data-list]") && location.protocol !== "file:") {
      Promise.all([import(`${root}-/list.js`), loadText()]).then(([list]) => list.start({ element, showLanguage, text }));
      return;
    }
    const fold = (value) => value.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
    filter.hidden = false;
    filter.addEventListener("input", () => {
      for (const row of all(".list tbody tr")) row.hidden = !fold(row.textContent).includes(fold(filter.value.trim()));
    });
  }

  const phrase = (key) => one("template.phrases")?.content.querySelector(`[data-t=${key}]`).cloneNode(true) ?? key;
  const livePhrase = (key) => {
    const made = phrase(key);
    if (text[key] && made.dataset) made.textContent = text[key];
    return made;
  };

  function startCopying() {
    for (const source of navigator.clipboard ? all(".copy") : []) {
      const button = element("button", { type: "button", "aria-live": "polite" }, livePhrase("copy"));
      button.addEventListener("click", async () => {
        await navigator.clipboard.writeText(source.textContent);
        button.replaceChildren(livePhrase("copied"));
        setTimeout(() => button.replaceChildren(livePhrase("copy")), 1500);
      });
      source.after(button);
    }
  }

  function followAnchor() {
    const terms = one("meta[name=ldsite-terms]");
    if (terms && location.hash && location.protocol !== "file:") import(`${root}-/anchors.js`).then((anchors) => anchors.follow(terms, fetchJSON));
  }

  followAnchor();
  addEventListener("hashchange", followAnchor);
  startCopying();
  startLanguages();
  startSearch();
  startFilter();
  const here = location.pathname.replace(/\.html$/, "");
  for (const link of all(".side a")) if (link.pathname.replace(/\.html$/, "") === here) link.ariaCurrent = "page";
  if (one(".tree") && location.protocol !== "file:") {
    import(`${root}-/tree.js`).then((tree) => tree.start({ root, here, element, fetchJSON, showLanguage, phrase: livePhrase, text, remembered }));
  }
})();
