// Runs queries, and shows the schema one type at a time.
const byId = (id) => document.getElementById(id);

async function ask(query, variables) {
  const token = byId("token").value.trim();
  const headers = { "Content-Type": "application/json", ...(token && { Authorization: `Bearer ${token}` }) };
  return (await fetch("graphql", { method: "POST", headers, body: JSON.stringify({ query, variables }) })).json();
}

byId("try").addEventListener("submit", async (event) => {
  event.preventDefault();
  try {
    byId("result").textContent = JSON.stringify(await ask(byId("query").value, JSON.parse(byId("variables").value || "{}")), null, 2);
  } catch (error) {
    byId("result").textContent = error.message;
  }
});

const spell = (type) => type.name ?? (type.kind === "LIST" ? `[${spell(type.ofType)}]` : `${spell(type.ofType)}!`);
const signature = ({ name, type }) => (type ? `${name}: ${spell(type)}` : name);
const element = (name, textContent) => Object.assign(document.createElement(name), { textContent });
const byName = (a, b) => a.name.localeCompare(b.name);
const mostShown = 300;
let members = [];

function showMembers() {
  const wanted = byId("find").value.toLowerCase();
  const found = members.filter(({ name }) => name.toLowerCase().includes(wanted));
  byId("fields").replaceChildren(...found.slice(0, mostShown).map((member) => {
    const more = [member.description, ...(member.args ?? []).map(signature)].filter(Boolean).join("\n");
    const item = element("li", more ? "" : signature(member));
    if (more) item.appendChild(element("details")).append(element("summary", signature(member)), element("p", more));
    return item;
  }), ...(found.length > mostShown ? [element("li", `and ${found.length - mostShown} more`)] : []));
}

async function showType() {
  const { data } = await ask(`query ($name: String!) { __type(name: $name) { name
    fields { name description type { ...T } args { name type { ...T } } } inputFields { name type { ...T } } enumValues { name } } }
    fragment T on __Type { kind name ofType { kind name ofType { kind name ofType { kind name } } } }`, { name: byId("type").value });
  if (data.__type.name !== byId("type").value) return;
  members = (Object.values(data.__type).find(Array.isArray) ?? []).sort(byName);
  showMembers();
}

const { data } = await ask("{ __schema { types { name } } }");
const rank = (name) => (name.startsWith("_") ? 1 : -["Subscription", "Mutation", "Query"].indexOf(name) - 1);
const names = data.__schema.types.map(({ name }) => name).filter((name) => !name.startsWith("__"));
byId("type").append(...names.sort((a, b) => rank(a) - rank(b)).map((name) => element("option", name)));
byId("type").addEventListener("change", showType);
byId("find").addEventListener("input", showMembers);
await showType();
