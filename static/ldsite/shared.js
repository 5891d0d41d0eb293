// Completes a lean page with what all resources of its collection share. The build
// publishes this in the collection's folder, and defines `shared`.
/* global shared */
(() => {
  const one = (selector) => document.querySelector(selector);

  // The parts link from this script's folder.
  function made(html) {
    const part = document.createRange().createContextualFragment(html);
    for (const name of ["href", "src", "data-pieces", "data-search"]) {
      for (const link of part.querySelectorAll(`[${name}]:not(.skip)`)) {
        link.setAttribute(name, new URL(link.getAttribute(name), document.currentScript.src));
      }
    }
    return part;
  }

  one(".top").replaceWith(made(shared.header));
  one("main").after(made(shared.sidebar));
  document.head.append(...made(shared.head).querySelectorAll(":not([rel=stylesheet])"));
  if (one(".record .copy")) return;
  one(".record dd").insertAdjacentHTML("afterend", `<dt>${shared.cite}<dd><span class="copy">${shared.citation.html}</span>`);
  one(".record .copy bdi").append((one("h1 .ml > *") ?? one("h1")).textContent);
  one(".record .copy data").replaceWith(one("link[rel=cite-as]").getAttribute("href").slice(shared.citation.linked.length));
})();
