
/* global offers, claims, site */
// Above is the route table. What follows is the same for every site.

// The best offer wins: by weight, and then by how exactly the header names it.
function negotiate(accept) {
  let best = { format: "html", weight: "0", rank: Infinity };
  for (const { format, ranges } of offers) {
    const range = ranges.find(({ pattern }) => pattern.test(accept));
    if (!range) continue;
    const [, isLow, decimals = ""] = range.pattern.exec(accept);
    const weight = isLow ? "0" + decimals : "1";
    if (weight > best.weight || (weight === best.weight && range.rank > best.rank)) {
      best = { format, weight, rank: range.rank };
    }
  }
  return best.format;
}

// A name that cannot be a file's has another that stands in for it.
function rename({ pathname, search }) {
  for (const { pattern, tail, withQuery } of claims.flatMap((claim) => claim.renames)) {
    const groups = pattern.exec(withQuery ? pathname + search : pathname);
    if (groups) return groups[1] + tail;
  }
  return pathname;
}

function ending(kind, path, format) {
  if (!kind) return "";
  if (kind === "whole" && format === "html") return "/index.html";
  return (kind === "resource" && path.endsWith("/") ? "index." : ".") + format;
}

// Netlify also answers /a with a.html, so only what is no page counts as a file.
async function fileAt(path, context) {
  if (!/\.[^/]+$/.test(path)) return undefined;
  const response = await context.next();
  return response.ok && !response.headers.get("content-type")?.startsWith("text/html") ? response : undefined;
}

export default async function answer(request, context) {
  const path = rename(new URL(request.url));
  for (const { amongFiles, rules } of claims) {
    const rule = rules.find(({ pattern, except }) => pattern.test(path) && !except?.test(path));
    if (!rule) continue;
    const file = amongFiles && (await fileAt(path, context));
    if (file) return file;
    const groups = rule.pattern.exec(path);
    const target = rule.target.replace(/\$(\d)/g, (_, n) => (rule.lower ? groups[n].toLowerCase() : groups[n]));
    const format = negotiate(request.headers.get("accept") ?? "");
    return new Response(null, {
      status: 303,
      headers: {
        "Location": site + target + ending(rule.ending, path, format),
        "Vary": "Accept",
        "Access-Control-Allow-Origin": "*",
      },
    });
  }
  return undefined;
}
