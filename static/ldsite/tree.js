// The sidebar's trees. They come in pieces, {branch}-{n}.json, and the page
// names the pieces that lead down to its term.

export function start({ root, here, element, fetchJSON, showLanguage, phrase, text, remembered }) {
  const path = document.querySelector("meta[name=ldsite-tree]")?.content.split(" ").map((piece) => piece.split("-")) ?? [];
  const trees = [...document.querySelectorAll(".tree")];
  const folder = trees[0].dataset.pieces.replace(/[^/]*$/, "");
  const pieces = new Map();
  const isMultilingual = document.querySelector("script[data-languages]").dataset.languages.includes(" ");

  function load(branch, n) {
    const url = `${folder}${branch}-${n}.json`;
    if (!pieces.has(url)) pieces.set(url, fetchJSON(url));
    return pieces.get(url);
  }

  // The reader's order for each family, or null for the one in which the pieces come.
  const chosen = new Map();

  // Another order needs all of a branch, which it then cuts into pieces anew.
  async function arranged(branch, n, family) {
    const order = chosen.get(family);
    const piece = await load(branch, n);
    if (!piece.ranks?.[order]) return { family, n, piece: (i) => load(branch, i), isAlphabetical: piece.alphabetical && order !== "source" };
    const items = [];
    for (let i = 0, more = true; more; i++) {
      const next = await load(branch, i);
      next.items.forEach((item, at) => (items[next.ranks[order][at]] = item));
      more = next.more;
    }
    const size = 100;
    const isWanted = (item) => isHere(new URL(root + item.page)) || path.some(([name]) => name === item.branch);
    return {
      family,
      n: Math.floor(Math.max(0, items.findIndex(isWanted)) / size),
      piece: (i) => ({ items: items.slice(i * size, (i + 1) * size), more: (i + 1) * size < items.length }),
      isAlphabetical: order === "label" && items.length <= size,
    };
  }

  const isHere = (address) => address.pathname.replace(/\.html$/, "") === here;

  function link(item) {
    const labels = item.labels.map(([label, lang], i) => {
      const span = element("span", { dir: "auto", ...(lang && isMultilingual && { lang }) }, label);
      span.hidden = i > 0;
      return span;
    });
    const made = element("a", { href: root + item.page }, element("span", { class: "ml" }, ...labels));
    if (item.notation) made.prepend(element("span", { class: "notation" }, item.notation), " ");
    if (item.deprecated) made.append(" ", element("small", { class: "badge deprecated" }, phrase("deprecated")));
    if (isHere(made)) made.ariaCurrent = "page";
    return made;
  }

  let links = 0;

  // `rest` is the way on to the page's term.
  async function entry(item, rest, family) {
    const row = element("div", {}, link(item));
    const li = element("li", {}, row);
    if (!item.branch) return li;
    row.firstChild.id = `-tree-${++links}`;
    const toggle = element("button", { type: "button", "aria-expanded": "false", "aria-labelledby": row.firstChild.id });
    const isOnTheWay = rest[0]?.[0] === item.branch;
    let below;
    const flip = async () => {
      toggle.ariaExpanded = String(toggle.ariaExpanded !== "true");
      below ??= list(item.branch, isOnTheWay ? rest : [], family);
      li.append(await below);
      li.lastChild.hidden = toggle.ariaExpanded !== "true";
    };
    toggle.addEventListener("click", flip);
    row.prepend(toggle);
    if (isOnTheWay) await flip();
    return li;
  }

  async function entries(branch, n, rest, { earlier, later }) {
    const piece = await branch.piece(n);
    const made = await Promise.all(piece.items.map((item) => entry(item, rest, branch.family)));
    if (earlier && n > 0) made.unshift(more(branch, n - 1, { earlier }));
    if (later && piece.more) made.push(more(branch, n + 1, { later }));
    return made;
  }

  function more(branch, n, direction) {
    const button = element("button", { type: "button" }, phrase("more"), " …");
    const li = element("li", {}, element("div", {}, button));
    button.addEventListener("click", async () => {
      const made = await entries(branch, n, [], direction);
      const parent = li.parentNode;
      li.replaceWith(...made);
      showLanguage(parent);
      made.at(direction.earlier ? -1 : 0).querySelector("a").focus();
    }, { once: true });
    return li;
  }

  async function list(name, way, family) {
    const branch = await arranged(name, Number(way[0]?.[1] ?? 0), family);
    const made = element("ul", {}, ...await entries(branch, branch.n, way.slice(1), { earlier: true, later: true }));
    made.classList.toggle("alphabetical", branch.isAlphabetical === true);
    showLanguage(element("div", {}, made));
    return made;
  }

  async function show(tree, family, way) {
    const { orders, ordersName } = await load(family, way[0]?.[1] ?? 0);
    const select = element("select", { "data-t-label": "order", "aria-label": text.order ?? ordersName },
      ...orders.map(([value, key, name]) => element("option", { value, "data-t": key }, text[key] ?? name)));
    const key = `ldsite-order-${family}`;
    if (orders.some(([value]) => value === remembered(key))) select.value = remembered(key);
    const draw = async () => {
      chosen.set(family, select.selectedIndex > 0 ? select.value : null);
      const made = await list(family, way, family);
      tree.querySelector(":scope > ul")?.remove();
      tree.append(made);
    };
    select.addEventListener("change", () => {
      remembered(key, select.value);
      draw();
    });
    tree.append(select);
    await draw();
  }

  function steer(event) {
    const row = event.target.closest("li > div");
    if (!row || event.altKey || event.metaKey) return;
    const rows = [...event.currentTarget.querySelectorAll("li > div")].filter((r) => r.offsetParent);
    const toggle = row.querySelector("[aria-expanded]");
    const at = rows.indexOf(row);
    const moves = {
      ArrowDown: () => rows[at + 1],
      ArrowUp: () => rows[at - 1],
      Home: () => rows[0],
      End: () => rows.at(-1),
      ArrowRight: () => (toggle?.ariaExpanded === "false" ? toggle.click() : toggle && rows[at + 1]),
      ArrowLeft: () => (toggle?.ariaExpanded === "true" ? toggle.click() : row.parentNode.parentNode.closest("li")?.firstChild),
    };
    if (!moves[event.key]) return;
    event.preventDefault();
    moves[event.key]()?.lastChild.focus();
  }

  // Asking for all the pieces at once spares a round trip for each level.
  path.forEach(([branch, n]) => load(branch, n));
  for (const tree of trees) {
    const family = tree.dataset.pieces.slice(folder.length);
    const isOwn = path[0]?.[0] === family;
    tree.addEventListener("keydown", steer);
    tree.addEventListener("toggle", async () => {
      await show(tree, family, isOwn ? path : []);
      const side = tree.closest(".side");
      const current = isOwn && tree.querySelector("[aria-current]");
      if (current && current.offsetTop > side.clientHeight * 0.8) side.scrollTop = current.offsetTop - side.clientHeight / 3;
    }, { once: true });
    tree.hidden = false;
    tree.open = isOwn || (path.length === 0 && tree === trees[0]);
  }
}
