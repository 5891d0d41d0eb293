// Completes a lean page with what all resources of its collection share. The build
// publishes this in the collection's folder, and defines `shared`.
/* global shared */
(() => {
  const one = (selector) => document.querySelector(selector);
  one(".top").outerHTML = shared.header;
  one(".side").outerHTML = shared.sidebar;
  for (const name of ["href", "src", "data-pieces"]) {
    for (const link of document.querySelectorAll(`:is(.top, .side) [${name}]:not(.skip)`)) {
      link.setAttribute(name, new URL(link.getAttribute(name), document.currentScript.src));
    }
  }
  one(".record dd").insertAdjacentHTML("afterend", `<dt>${shared.cite}<dd><span class="copy">${shared.citation}</span>`);
  one(".record .copy bdi").append((one("h1 .ml > *") ?? one("h1")).textContent);
  one(".record .copy data").replaceWith(one("link[rel=cite-as]").getAttribute("href"));
})();
