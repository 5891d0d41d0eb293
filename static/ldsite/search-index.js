// Answers queries from the files that generator/internal/pages/search writes, and
// fetches only a few of them for each.

import { fold, splitCamel, terms, wanted } from "./search-words.js";

const digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
const maxKeyBytes = 60;

// What one unit of effort buys: results, and bytes of each kind of file.
const pageSize = 10;
const wordBytes = 64_000;
const labelBytes = 20_000;
const chunkBytes = 100_000;

// A whole label or name outranks any number of words.
const points = { label: 4e6, name: 3e6, labelStart: 2e6, perExtraLetter: 1e4, word: 4, wordStart: 3, definition: 1 };

const encoder = new TextEncoder();
const toKey = (text) => text.slice(0, encoder.encodeInto(text, new Uint8Array(maxKeyBytes)).read);
const toHex = (text) => Array.from(encoder.encode(text), (byte) => byte.toString(16).padStart(2, "0")).join("");

async function fetchJSON(url, options) {
  const response = await fetch(url, options);
  if (!response.ok) throw new Error(`${url}: ${response.status}`);
  return response.json();
}

// eachNumber reads a list of documents, as appendList in shards.go spells it.
function eachNumber(list, visit) {
  if (list[0] === "*") {
    for (let i = 1; i < list.length; i++) {
      for (let bits = digits.indexOf(list[i]), number = 6 * (i - 1); bits; bits >>= 1, number++) {
        if (bits & 1) visit(number);
      }
    }
    return;
  }
  let number = 0, shift = 0;
  for (const character of list) {
    const digit = digits.indexOf(character);
    number += (digit & 31) << shift;
    shift = digit < 32 ? 0 : shift + 5;
    if (digit < 32) visit(number);
  }
}

export async function openIndex(folder) {
  return new Index(folder, await fetchJSON(`${folder}index.json`, { cache: "no-cache" }));
}

class Index {
  constructor(folder, manifest) {
    Object.assign(this, manifest, { folder, files: new Map(), total: manifest.groups.at(-1)?.end ?? 0 });
  }

  file(name) {
    if (!this.files.has(name)) this.files.set(name, fetchJSON(`${this.folder}${name}.json?v=${this.version}`));
    return this.files.get(name);
  }

  fold(text) {
    return fold(text, this.spellings);
  }

  // localName takes the namespace or prefix off a pasted IRI or CURIE.
  localName(query) {
    const start = Object.entries(this.namespaces ?? {}).flatMap(([prefix, iri]) => [`${prefix}:`, iri])
      .filter((start) => query.length > start.length && query.toLowerCase().startsWith(start.toLowerCase()))
      .sort((a, b) => b.length - a.length)[0];
    return start && !/\s/.test(query) ? query.slice(start.length) : query;
  }

  // shardsOf returns the shards with keys that start with any of prefixes.
  shardsOf(prefixes) {
    return [...new Set(prefixes.flatMap((prefix) => this.starts.flatMap((start, i) =>
      start < `${prefix}\uffff` && (this.starts[i + 1] ?? "\uffff") > prefix ? [i] : [])))];
  }

  sizeOf(shards) {
    return shards.reduce((sum, shard) => sum + this.sizes[shard], 0);
  }

  // within returns the first of shards, and as many more as fit in bytes.
  within(shards, bytes) {
    return shards.filter((shard, i) => (bytes -= this.sizes[shard]) >= 0 || i === 0);
  }

  // rate returns each document's best points among the keys that start with one
  // of prefixes. pointsOf gets the key's extra letters and the list, 0 or 1.
  async rate(prefixes, shards, pointsOf) {
    const best = new Uint32Array(this.total);
    for (const shard of await Promise.all(shards.map((i) => this.file(`k${toHex(this.starts[i])}`)))) {
      for (let i = 0; i < shard.length; i += 3) {
        const prefix = prefixes.find((prefix) => shard[i].startsWith(prefix));
        for (const list of prefix ? [0, 1] : []) {
          const earned = pointsOf(shard[i].length - prefix.length, list);
          eachNumber(shard[i + 1 + list], (number) => { best[number] = Math.max(best[number], earned); });
        }
      }
    }
    return best;
  }

  rateWhole(folded, bytes) {
    const prefixes = [toKey(`=${folded}`)];
    return this.rate(prefixes, this.within(this.shardsOf(prefixes), bytes), (extra, list) => {
      if (list === 1) return extra ? 0 : points.name;
      return extra ? points.labelStart - extra * points.perExtraLetter : points.label;
    });
  }

  // rateWords reads the rarest words first. A word that starts too many terms,
  // such as "a", is read in part or not at all, and so rules nothing out.
  rateWords(words, bytes) {
    const ranges = words.map((word) => word.map(toKey)).map((prefixes) => ({ prefixes, shards: this.shardsOf(prefixes) }));
    ranges.sort((a, b) => this.sizeOf(a.shards) - this.sizeOf(b.shards));
    return Promise.all(ranges.map(async ({ prefixes, shards }, i) => {
      const read = i === 0 || this.sizes[shards[0]] <= bytes ? this.within(shards, bytes) : [];
      bytes -= this.sizeOf(read);
      const earned = await this.rate(prefixes, read, (extra, list) =>
        list === 1 ? points.definition : extra ? points.wordStart : points.word);
      return { earned, complete: read.length === shards.length };
    }));
  }

  // rank returns the numbers of the documents that may match, best first, and
  // whether no other document can.
  async rank(folded, words, kind, effort) {
    const [whole, parts] = await Promise.all([
      this.rateWhole(folded, effort * labelBytes), this.rateWords(words, effort * wordBytes)]);
    const required = parts.filter((part) => part.complete);
    const order = [];
    let number = 0;
    for (const group of this.groups) {
      if (kind >= 0 && group.kind !== kind) number = group.end;
      for (; number < group.end; number++) {
        if (!required.every((part) => part.earned[number])) continue;
        const sum = parts.reduce((sum, part) => sum + part.earned[number], whole[number]);
        if (sum) order.push((2 * points.label - sum) * this.total + number);
      }
    }
    return { numbers: Float64Array.from(order).sort().map((key) => key % this.total), complete: required.length > 0 };
  }

  // In a large index, a number may stand for several documents.
  async documents(number) {
    const chunk = await this.file(`d${Math.floor(number / this.perChunk)}`);
    const { kind, deprecated, prefix } = this.groups.find((group) => number < group.end);
    const at = number % this.perChunk;
    const found = this.byHash ? chunk.filter(([own]) => own === at).map((fields) => fields.slice(1)) : [chunk[at]];
    return found.map(([path, labels, names, definitions, notations = []]) => ({
      names, definitions, notations, deprecated, kind: this.kinds[kind],
      path: path.endsWith("/*") ? `${path.slice(0, -1)}${names.at(-1)}.html` : path,
      labels: labels.map(([value, lang]) => ({ value, lang })),
      curie: prefix ? `${prefix}:${names.at(-1)}` : names.at(-1),
    }));
  }

  // count tells how many of words the texts have.
  count(words, texts) {
    const have = terms(this.fold(texts.map((text) => `${text} ${splitCamel(text)}`).join(" ")));
    return words.filter((word) => word.some((prefix) => have.some((term) => term.startsWith(prefix)))).length;
  }

  // search returns the best documents, whether more effort may find more, and a
  // function that scores a text against the query. A kind below 0 is any kind.
  async search(query, kind, effort) {
    const typed = this.localName(query.trim()), folded = this.fold(typed);
    if (!folded) return { documents: [], more: false };
    const words = wanted(folded);
    const { numbers, complete } = await this.rank(folded, words, kind, effort);

    const namesOf = (found) => [...found.labels.map((label) => label.value), ...found.notations, ...found.names];
    const documents = [], chunks = new Set();
    let next = 0;
    while (next < numbers.length && documents.length < effort * pageSize &&
      (next === 0 || (chunks.size + pageSize) * this.chunkSize < effort * chunkBytes) && next < 20 * effort * pageSize) {
      const batch = [...numbers.subarray(next, next += effort * pageSize - documents.length)];
      for (const number of batch) chunks.add(Math.floor(number / this.perChunk));
      const candidates = (await Promise.all(batch.map((number) => this.documents(number)))).flat();
      documents.push(...candidates.filter((found) => this.count(words, [...namesOf(found), ...found.definitions]) === words.length));
    }
    // Keys are folded and cut short, so they do not tell "Person" from "person".
    const exactness = (found) => Math.max(0, ...found.labels.map(({ value }) => value === typed ? 2 : Number(this.fold(value) === folded)));
    // A document may also owe its points to another with its number.
    const named = (found) => this.count(words, namesOf(found));
    documents.sort((a, b) => exactness(b) - exactness(a) || named(b) - named(a));
    return { documents, more: next < numbers.length || !complete, score: (text) => this.count(words, [text]) };
  }
}
