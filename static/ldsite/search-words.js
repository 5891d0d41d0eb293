// Reduces text to the words of the search index. This file is the twin of
// generator/internal/pages/search/fold.go, and a test compares the two.

const unspacedRanges = "\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3005-\u9fff\u{20000}-\u{3ffff}";
const unspaced = new RegExp(`[${unspacedRanges}]+`, "gu");
const articles = ["ال", "وال", "بال", "كال", "فال", "لل"];

function foldCharacter(character, spellings) {
  if (character in spellings) return spellings[character];
  if (/\p{M}/u.test(character)) return character >= "\u0900" && character <= "\u109f" ? character : "";
  if (/\p{Cf}/u.test(character)) return "";
  return /[\p{L}\p{N}]/u.test(character) && character < "\ue000" ? character : " ";
}

// fold returns lower-case words without accents, one space apart.
export function fold(text, spellings) {
  const decomposed = Array.from(text, (character) => character.normalize("NFKD")).join(""); // marks keep their order
  return Array.from(decomposed, (character) => foldCharacter(character.toLowerCase(), spellings))
    .join("").replace(unspaced, " $& ").replace(/ +/g, " ").trim();
}

// pairs returns each character with the next, in a script without spaces.
function pairs(word) {
  if (word.search(unspaced) !== 0) return null;
  const characters = [...word];
  return characters.map((character, i) => character + (characters[i + 1] ?? ""));
}

function withoutArticle(word) {
  return articles.filter((article) => word.startsWith(article))
    .map((article) => word.slice(article.length)).filter((rest) => [...rest].length > 1);
}

// terms returns what the index holds for folded text.
export function terms(folded) {
  return folded.split(" ").flatMap((word) =>
    pairs(word) ?? [word, word[0] === "0" && word.replace(/^0+/, ""), ...withoutArticle(word)].filter(Boolean));
}

// wanted returns the words of a folded query, each as its spellings. A match
// has, for every word, a term that starts with one of them.
export function wanted(folded) {
  return [...new Set(folded.split(" "))].flatMap((word) =>
    pairs(word)?.filter((_, i, all) => i === 0 || i < all.length - 1).map((pair) => [pair]) ??
    [[word, ...withoutArticle(word)]]);
}

export function splitCamel(name) {
  return name.replace(/([a-z])([A-Z])/g, "$1 $2");
}
