// An overview's address followed by a term's #IRI, #name or #label leads to that term.

export async function follow(terms, fetchJSON) {
  const written = location.hash.slice(1);
  if (!written) return;
  const spellings = [written];
  try {
    spellings.push(decodeURI(written), decodeURIComponent(written));
  } catch {
    // A stray percent sign stays as it is.
  }
  let locals = spellings.filter((iri) => iri.startsWith(terms.content)).map((iri) => iri.slice(terms.content.length));
  if (!locals[0] && !spellings.some((id) => document.getElementById(id))) {
    const known = new Map(Object.entries(await fetchJSON(`${terms.dataset.folder}-/anchors.json`).catch(() => ({}))));
    const names = spellings.map((name) => name.replace(/^\//, ""));
    locals = [...names, ...names.map((name) => name.toLowerCase().replace(/\s/g, ""))].map((name) => known.get(name)).filter(Boolean);
  }
  if (!locals[0]) return;
  const pages = new Map(Object.entries(JSON.parse(terms.dataset.pages)));
  const [name, fragment] = locals[0].split("#");
  location.replace(locals.map((local) => pages.get(local)).find(Boolean) ?? `${terms.dataset.folder}${name}.html${fragment ? `#${fragment}` : ""}`);
}
