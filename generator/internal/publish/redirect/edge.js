
/* global offers, steps, extensions, claims, site */
// Above is the route table. What follows is the same for every site.

// Scores compare as text: "q" for q=1, "=q85" for q=0.85, and "+" if the format is named.
function negotiate(accept) {
  const scores = {};
  for (const { pattern, score, formats } of steps) {
    const groups = pattern.exec(accept);
    for (const format of groups ? formats : []) scores[format] = fill(score, groups);
  }
  let best = { format: "html", score: "=q0" };
  for (const format of offers) {
    if (scores[format] > best.score) best = { format, score: scores[format] };
  }
  return best.format;
}

function fill(text, groups) {
  return text.replace(/\$(\d)/g, (_, n) => groups[n] ?? "");
}

// A name that cannot be a file's has another that stands in for it.
function rename({ pathname, search }) {
  for (const { pattern, tail, withQuery } of claims.flatMap((claim) => claim.renames)) {
    const groups = pattern.exec(withQuery ? pathname + search : pathname);
    if (groups) return groups[1] + tail + (groups[2] ?? "");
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
  const extension = extensions.find(({ pattern }) => pattern.test(path));
  const subject = ({ asSent }) => (extension && !asSent ? extension.pattern.exec(path)[1] : path);
  for (const { amongFiles, rules } of claims) {
    const rule = rules.find((rule) => rule.pattern.test(subject(rule)) && !rule.except?.test(path));
    if (!rule) continue;
    const file = amongFiles && (await fileAt(path, context));
    if (file) return file;
    const groups = rule.pattern.exec(subject(rule));
    const target = fill(rule.target, rule.lower ? groups.map((group) => group.toLowerCase()) : groups);
    const format = extension?.format ?? negotiate(request.headers.get("accept") ?? "");
    return new Response(null, {
      status: 303,
      headers: {
        "Location": (rule.away ? "" : site) + target + ending(rule.ending, path, format) + fill(rule.fragment, groups),
        "Vary": "Accept",
        "Access-Control-Allow-Origin": "*",
      },
    });
  }
  return undefined;
}
