// The controls of a list: text filter, facets, order and download. The reader's
// choice lives in the page's address, and nowhere else.

import { fold, openList } from "./list-data.js";

export function start({ element, showLanguage, text }) {
  const tools = document.querySelector("[data-list]");
  const list = openList(tools.dataset.list);
  const filter = tools.querySelector(".filter");
  const facets = [...tools.querySelectorAll(".facet")];
  const columns = ["name", ...[...tools.querySelector("template").content.children].map((data) => data.value)];
  const table = document.querySelector("table.list");
  const ownRows = table.tBodies[0];
  const foundRows = element("tbody");
  const isMultilingual = document.querySelector("script[data-languages]").dataset.languages.includes(" ");

  const phrase = (key) => element("span", { "data-t": key }, text[key]);
  const number = (n) => n.toLocaleString();

  function button(action, ...children) {
    const made = element("button", { type: "button" }, ...children);
    made.addEventListener("click", action);
    return made;
  }

  function label(value) {
    return element("span", { class: "ml" }, ...value.labels.map(([words, lang], i) =>
      element("span", { dir: "auto", ...(lang && isMultilingual && { lang }), ...(i > 0 && { hidden: "" }) }, words)));
  }

  const status = element("span", { role: "status" });
  const choices = element("span", { class: "choices" });
  const order = element("select", { "data-t-label": "order", "aria-label": text.order });
  const more = button(() => attempt(showMore), phrase("searchMore"));
  const failing = () => status.replaceChildren(phrase("listFailed"));
  const attempt = (work) => work().catch(failing);

  // The choice

  const asked = () => new URLSearchParams(location.search);
  const chosen = (except) => facets.map((facet) => (facet === except ? [] : asked().getAll(facet.dataset.key)));
  const words = () => asked().get("q") ?? "";
  const isNarrowed = (except) => words().trim() !== "" || chosen(except).flat().length > 0;

  function choose(change, step = "pushState") {
    const next = asked();
    change(next);
    for (const key of ["q", "sort"]) if (!next.get(key)) next.delete(key);
    history[step](null, "", location.pathname + (next.size > 0 ? `?${next}`.replaceAll("%3A", ":").replaceAll("%2F", "/") : ""));
    attempt(show);
  }

  async function result() {
    const sort = asked().get("sort") ?? "";
    return list.sorted(await list.matching(words(), chosen()), columns.indexOf(sort.replace(/^-/, "")) - 1, sort.startsWith("-"));
  }

  // The result

  let latest;
  let waiting = [];

  async function show() {
    const turn = latest = {};
    const isOwn = !isNarrowed() && !asked().has("sort");
    if (document.activeElement !== filter) filter.value = words();
    order.value = asked().get("sort") ?? "";
    status.replaceChildren(isOwn ? "" : phrase("loading"));
    const rows = isOwn ? [] : await result();
    const [first, chips] = await Promise.all([isOwn ? [] : list.elements(rows), Promise.all(chosen().map(chipsOf))]);
    if (turn !== latest) return;
    choices.replaceChildren(...chips.flat(), ...isOwn ? [] : [button(clear, phrase("clear"))]);
    status.replaceChildren(...isOwn ? [] : rows.length > 0 ? [phrase("searchResults"), `: ${number(rows.length)}`] : [phrase("searchNone")]);
    for (const paging of document.querySelectorAll(".letters, .pager")) paging.hidden = !isOwn;
    table.tBodies[0].replaceWith(isOwn ? ownRows : foundRows);
    foundRows.replaceChildren();
    waiting = rows;
    append(first);
    await Promise.all(facets.filter((facet) => facet.open).map(showValues));
  }

  function append(rows) {
    foundRows.append(...rows);
    waiting = waiting.slice(rows.length);
    more.hidden = waiting.length === 0;
    showLanguage(document.querySelector("main"));
  }

  async function showMore() {
    const from = waiting;
    const rows = await list.elements(from);
    if (from !== waiting) return;
    append(rows);
    rows[0].querySelector("a").focus();
  }

  function clear() {
    filter.value = "";
    filter.focus();
    choose((next) => [...next.keys()].forEach((key) => next.delete(key)));
  }

  async function chipsOf(ids, i) {
    const values = ids.length > 0 ? await list.chosenValues(i, ids) : [];
    const summary = facets[i].querySelector("summary");
    facets[i].classList.toggle("chosen", ids.length > 0);
    return ids.map((id) => button(() => {
      summary.focus();
      choose((next) => next.delete(facets[i].dataset.key, id));
    }, ...summary.cloneNode(true).childNodes, ": ", label(values.find((value) => value.id === id) ?? { labels: [[id]] }), " ×"));
  }

  async function download() {
    const url = URL.createObjectURL(new Blob([await list.csv(await result())], { type: "text/csv" }));
    element("a", { href: url, download: `${tools.dataset.list.replace(/^list-/, "")}.csv` }).click();
    setTimeout(() => URL.revokeObjectURL(url), 60_000);
  }

  // Facets. Only the open one is counted, so that only its files are loaded.

  async function showValues(facet) {
    const [fewest, most] = [12, 60];
    const [search, boxes, rest] = facet.lastChild.children;
    const turn = facet.turn = {};
    const i = facets.indexOf(facet);
    const ids = chosen()[i];
    const wanted = fold(search.value.trim());
    const [found, marks] = await Promise.all([
      list.values(i, () => !wanted && !isNarrowed(facet) && !facet.showsAll),
      list.matching(words(), chosen(facet)),
    ]);
    if (turn !== facet.turn) return;
    const counted = found.values.map((value) => ({ value, n: list.count(value, marks) }))
      .filter(({ value, n }) => (n > 0 || ids.includes(value.id)) && (!wanted || value.labels.some(([name]) => fold(name).includes(wanted))));
    if (!found.inOrder) counted.sort((a, b) => b.n - a.n);
    const shown = facet.showsAll || found.inOrder ? counted : counted.slice(0, most);
    const focused = boxes.contains(document.activeElement) && document.activeElement.value;
    boxes.replaceChildren(...shown.length > 0 ? shown.map(({ value, n }) => element("label", {},
      element("input", { type: "checkbox", value: value.id, ...(ids.includes(value.id) && { checked: "" }) }), label(value), " ", element("small", {}, number(n)),
    )) : [phrase("searchNone")]);
    [...boxes.querySelectorAll("input")].find((box) => box.value === focused)?.focus();
    search.hidden = found.values.length <= fewest || found.inOrder === true;
    rest.hidden = found.isWhole && shown.length === counted.length;
    showLanguage(boxes);
  }

  for (const facet of facets) {
    const refresh = () => attempt(() => showValues(facet));
    const search = element("input", { type: "search", "data-t-label": "filter", "aria-label": text.filter, placeholder: text.filter, hidden: "" });
    const boxes = element("div", {}, phrase("loading"));
    const rest = button(() => {
      facet.showsAll = true;
      search.focus();
      refresh();
    }, phrase("showAll"));
    rest.hidden = true;
    facet.append(element("div", {}, search, boxes, rest));
    // The values lie below all the facets' names, and push the list down.
    const makeRoom = () => facet.open && facet.parentNode.style.setProperty("--panel", `${facet.lastChild.offsetHeight}px`);
    new ResizeObserver(makeRoom).observe(facet.lastChild);
    search.addEventListener("input", refresh);
    facet.addEventListener("toggle", makeRoom);
    facet.addEventListener("toggle", () => facet.open && refresh());
    boxes.addEventListener("change", ({ target }) => choose((next) => next[target.checked ? "append" : "delete"](facet.dataset.key, target.value)));
    facet.addEventListener("keydown", (event) => {
      if (event.key !== "Escape") return;
      facet.open = false;
      facet.querySelector("summary").focus();
    });
  }

  // An option holds no markup, so it takes the heading's text in the language of the moment.
  function nameOrders() {
    const { value } = order;
    order.replaceChildren(...columns.flatMap((column, i) => {
      const name = table.tHead.rows[0].cells[i].innerText;
      return [new Option(`${name} ↑`, i > 0 ? column : ""), new Option(`${name} ↓`, `-${column}`)];
    }));
    order.value = value;
  }

  nameOrders();
  new MutationObserver(nameOrders).observe(table.tHead, { subtree: true, childList: true, attributeFilter: ["hidden"] });
  order.addEventListener("change", () => choose((next) => next.set("sort", order.value)));
  filter.addEventListener("input", () => choose((next) => next.set("q", filter.value), words() ? "replaceState" : "pushState"));
  addEventListener("popstate", () => {
    filter.value = words();
    attempt(show);
  });
  filter.after(order, button(() => attempt(download), phrase("downloadCSV")));
  tools.append(element("p", { class: "found" }, status, choices));
  table.after(more);
  more.className = "rest";
  more.hidden = true;
  filter.hidden = false;
  tools.querySelector(".facets").hidden = facets.length === 0;
  attempt(show);
}
