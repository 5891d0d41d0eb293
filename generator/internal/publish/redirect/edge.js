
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

// Netlify also answers /a with a.html, and its Pretty URLs write links so. Such a
// page counts as a file if it may, unless it only stands in for a redirect.
async function fileAt(path, context, mayBePage) {
  if (!mayBePage && !/\.[^/]+$/.test(path)) return undefined;
  const response = await context.next();
  if (!response.ok) return undefined;
  if (!response.headers.get("content-type")?.startsWith("text/html")) return response;
  return mayBePage && !(await response.clone().text()).includes('<meta http-equiv="refresh"') ? response : undefined;
}

export default async function answer(request, context) {
  const path = rename(new URL(request.url));
  const extension = extensions.find(({ pattern }) => pattern.test(path));
  const subject = ({ asSent }) => (extension && !asSent ? extension.pattern.exec(path)[1] : path);
  for (const { amongFiles, rules } of claims) {
    const rule = rules.find((rule) => rule.pattern.test(subject(rule)) && !rule.except?.test(path));
    if (!rule) continue;
    const groups = rule.pattern.exec(subject(rule));
    const target = fill(rule.target, rule.lower ? groups.map((group) => group.toLowerCase()) : groups);
    const format = extension?.format ?? negotiate(request.headers.get("accept") ?? "");
    const location = (rule.away ? "" : site) + target + ending(rule.ending, path, format);
    const isOwnPage = [".html", "index.html"].some((end) => new URL(location).pathname === path + end);
    const file = amongFiles && (await fileAt(path, context, format === "html" && rule.ending !== "whole" && !isOwnPage));
    if (file) return file;
    return new Response(null, {
      status: 303,
      headers: {
        "Location": location + fill(rule.fragment, groups),
        "Vary": "Accept",
        "Access-Control-Allow-Origin": "*",
      },
    });
  }
  return undefined;
}
