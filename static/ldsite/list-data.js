// Answers questions about a whole list, and loads only the files that they need.
// generator/internal/pages/facet writes them. A row is its place in the list.

export const fold = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replaceAll("ß", "ss");

// Spreadsheets would run a cell that starts like a formula.
const cell = (text) => `"${(/^\s*[=+\-@]|^[\t\r]/.test(text) && !/^-\d+(\.\d+)?$/.test(text) ? `'${text}` : text).replaceAll('"', '""')}"`;

export function openList(base) {
  const loaded = new Map();

  function load(url, read) {
    if (!loaded.has(url)) {
      const loading = fetch(url).then((response) => (response.ok ? read(response) : Promise.reject(new Error(url))));
      loading.catch(() => loaded.delete(url));
      loaded.set(url, loading);
    }
    return loaded.get(url);
  }

  const json = (name) => load(`${base}/${name}.json`, (response) => response.json());
  const upTo = (n) => Array.from({ length: n }, (_, i) => i);

  function eachRow(value, visit) {
    let row = 0;
    for (const gap of value.gaps) visit(row += gap);
  }

  // values returns a facet's commonest values, or all of them unless those are enough.
  async function values(facet, areEnough) {
    const first = await json(`facet-${facet}-0`);
    if (areEnough(first.values)) return { ...first, isWhole: first.parts === 1 };
    const parts = await Promise.all(upTo(first.parts).map((n) => json(`facet-${facet}-${n}`)));
    return { ...first, values: parts.flatMap((part) => part.values), isWhole: true };
  }

  async function chosenValues(facet, ids) {
    const found = await values(facet, (some) => ids.every((id) => some.some((value) => value.id === id)));
    return found.values.filter((value) => ids.includes(value.id));
  }

  // matching marks the rows that have all the words, and one chosen value of each facet.
  async function matching(words, chosen) {
    const size = (await json("pages")).at(-1);
    const marks = new Uint8Array(size).fill(1);
    await Promise.all(chosen.map(async (ids, facet) => {
      if (ids.length === 0) return;
      const has = new Uint8Array(size);
      for (const value of await chosenValues(facet, ids)) eachRow(value, (row) => (has[row] = 1));
      has.forEach((mark, row) => (marks[row] &= mark));
    }));
    const wanted = fold(words).split(/\s+/).filter(Boolean);
    if (wanted.length > 0) {
      const table = await json("table");
      table.folded ??= table.rows.map((cells) => fold(cells.slice(1).join(" ")));
      table.folded.forEach((text, row) => (marks[row] &&= wanted.every((word) => text.includes(word))));
    }
    return marks;
  }

  function count(value, marks) {
    let n = 0;
    eachRow(value, (row) => (n += marks[row]));
    return n;
  }

  // sorted puts the rows that lack the column last, in either direction. Column -1 is the name.
  async function sorted(marks, column, isReversed) {
    const all = upTo(marks.length);
    const order = column < 0 ? all : await json(`order-${column}`);
    return [...new Set([...isReversed ? order.toReversed() : order, ...all])].filter((row) => marks[row]);
  }

  // elements takes the first rows from the list's pages: fewer, if they are spread over many.
  async function elements(rows) {
    const [mostRows, mostPages] = [100, 12];
    const starts = await json("pages");
    const taken = [];
    let newPages = 0;
    for (const row of rows.slice(0, mostRows)) {
      const page = starts.findLastIndex((start) => start <= row);
      const url = `${base}${page > 0 ? `.${page + 1}` : ""}.html`;
      if (!loaded.has(url) && ++newPages > mostPages) break;
      const body = load(url, async (response) => new DOMParser().parseFromString(await response.text(), "text/html").querySelector("table.list tbody"));
      taken.push(body.then((found) => document.importNode(found.rows[row - starts[page]], true)));
    }
    return Promise.all(taken);
  }

  async function csv(rows) {
    const table = await json("table");
    const lines = rows.map((row) => [table.namespace + table.rows[row][0], ...table.rows[row].slice(1, table.headings.length + 1)]);
    // Excel takes a file for UTF-8 only if it starts with this mark.
    return `\ufeff${[["IRI", ...table.headings], ...lines].map((cells) => `${cells.map(cell).join(",")}\r\n`).join("")}`;
  }

  return { values, chosenValues, matching, count, sorted, elements, csv };
}
