// Runs a request, its job and its result through outside clients, against the server at the argument.
const assert = require("node:assert/strict");
const { buildClientSchema, getIntrospectionQuery, parse, validate, validateSchema } = require("graphql");
const { createClient } = require("graphql-ws");
const { SubscriptionClient } = require("subscriptions-transport-ws");
const WebSocket = require("ws");

const url = process.argv[2];
const socketURL = `${url.replace("http", "ws")}graphql`;
const post = async (path, body, headers) => (await fetch(url + path, { method: "POST", headers, body: JSON.stringify(body) })).json();

// Results wait here until they are asked for.
function inbox() {
  const results = [];
  let wake = () => {};
  return {
    next: (result) => (results.push(result), wake()),
    error: (error) => assert.fail(JSON.stringify(error)),
    complete: () => {},
    async take() {
      while (!results.length) await new Promise((resolve) => (wake = resolve));
      return Object.values(results.shift().data)[0];
    },
  };
}

async function main() {
  const schema = buildClientSchema((await post("graphql", { query: getIntrospectionQuery() })).data);
  assert.deepEqual(validateSchema(schema), []);
  if (!schema.getType("ControlAction")) return;
  const { jwt } = await post("jwt", { id: "all", apiKey: "key-of-all", scopes: ["*"] });
  const send = (query, variables) => {
    assert.deepEqual(validate(schema, parse(query)), []);
    return post("", { query, variables }, { Authorization: `Bearer ${jwt}` });
  };
  const ask = async (query, variables) => {
    const { data, errors } = await send(query, variables);
    assert.equal(errors, undefined);
    return Object.values(data)[0];
  };
  const create = async (type, fields) => (await ask(`mutation { Create${type}(${fields}) { identifier } }`)).identifier;
  const link = (name, from, to) => ask(`mutation { ${name}(from: {identifier: "${from}"}, to: {identifier: "${to}"}) { from { identifier } to { __typename } } }`);

  const application = await create("SoftwareApplication", `name: "Engraver" source: "https://tools.example/engraver" language: en`);
  const entry = await create("EntryPoint", `name: "Convert" contentType: ["application/json"] source: null`);
  const template = await create("ControlAction", `name: "To MEI" actionStatus: PotentialActionStatus`);
  const file = await create("Property", `name: "targetFile" rangeIncludes: [DigitalDocument]`);
  const name = await create("PropertyValueSpecification", `name: "Name of the result" valueName: "resultName" valuePattern: String valueRequired: true valueMinLength: 4 defaultValue: ""`);
  await create("PropertyValueSpecification", `identifier: "pages" name: "pages" valuePattern: Int defaultValue: "2"`);
  await link("AddEntryPointActionApplication", entry, application);
  await link("AddThingInterfacePotentialAction", entry, template);
  for (const parameter of [file, name, "pages"]) await link("AddControlActionObject", template, parameter);
  const score = await create("DigitalDocument", `title: "Score" source: "https://scores.example/1.xml"`);

  // The worker speaks the older protocol, and the requester the current one.
  const worker = new SubscriptionClient(socketURL, {}, WebSocket);
  const requester = createClient({ url: socketURL, webSocketImpl: WebSocket, lazy: false });
  const [jobs, news, created, answers] = [inbox(), inbox(), inbox(), inbox()];
  worker.request({ query: `subscription { ControlActionRequest(entryPointIdentifier: "${entry}") {
    identifier object { name ... on PropertyValue { value nodeValue { source } } } } }` }).subscribe(jobs);
  worker.request({ query: "subscription { ThingCreateMutation(onTypes: [DigitalDocument]) { identifier type } }" }).subscribe(created);
  // An answer shows that the server has taken what was sent before it.
  worker.request({ query: "{ __typename }" }).subscribe(answers);
  await answers.take();

  const request = "mutation ($action: RequestControlActionInput!) { RequestControlAction(controlAction: $action) { identifier actionStatus wasDerivedFrom { identifier } } }";
  const action = (node, value) => ({ action: {
    entryPointIdentifier: entry, potentialActionIdentifier: template,
    propertyObject: [{ potentialActionPropertyIdentifier: file, nodeIdentifier: node }],
    propertyValueObject: value ? [{ potentialActionPropertyValueSpecificationIdentifier: name, value, valuePattern: "String" }] : [],
  } });
  assert.match((await send(request, action(application, "Result"))).errors[0].message, /takes one of \[DigitalDocument\]/);
  assert.match((await send(request, action(score, "R"))).errors[0].message, /valueMinLength 4/);
  assert.match((await send(request, action(score))).errors[0].message, /needs a value/);
  const job = await ask(request, action(score, "Result"));
  assert.deepEqual(job, { identifier: job.identifier, actionStatus: "PotentialActionStatus", wasDerivedFrom: [{ identifier: template }] });
  assert.deepEqual(await jobs.take(), { identifier: job.identifier, object: [
    { name: "targetFile", value: null, nodeValue: { source: "https://scores.example/1.xml" } },
    { name: "resultName", value: "Result", nodeValue: null },
    { name: "pages", value: "2", nodeValue: null },
  ] });

  requester.subscribe({ query: `subscription { ControlActionMutation(identifier: "${job.identifier}") { actionStatus result { source } } }` }, news);
  requester.subscribe({ query: "{ __typename }" }, answers);
  await answers.take();
  const report = (status) => ask(`mutation { UpdateControlAction(identifier: "${job.identifier}" actionStatus: ${status}) { identifier } }`);
  await report("ActiveActionStatus");
  const result = await create("DigitalDocument", `title: "Result" source: "https://scores.example/1.mei"`);
  await link("AddActionInterfaceResult", job.identifier, result);
  await report("CompletedActionStatus");
  assert.deepEqual(await created.take(), { identifier: result, type: "DigitalDocument" });
  assert.deepEqual([await news.take(), await news.take(), await news.take()], [
    { actionStatus: "ActiveActionStatus", result: null },
    { actionStatus: "ActiveActionStatus", result: { source: "https://scores.example/1.mei" } },
    { actionStatus: "CompletedActionStatus", result: { source: "https://scores.example/1.mei" } },
  ]);
  assert.deepEqual(await ask(`{ ControlAction(filter: {target: {identifier: "${entry}"}}) { identifier } }`), [{ identifier: job.identifier }]);
  worker.close();
  await requester.dispose();
}

main().then(() => console.log("passed"));
