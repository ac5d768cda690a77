// Every test on the static site, which SITE names, and those of its workers.

import assert from "node:assert/strict";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

import { hostWith, onPage, settled } from "./harness.js";
import { shownWord } from "./steps.js";
import "./language.js";
import "./panels.js";
import "./walk.js";

const SUBPATH = "/some/course/";
/** A plain host does not know WebAssembly's. */
const MEDIA_TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

const folder = process.env.SITE ?? assert.fail("SITE must name the site's folder; cargo xtask check-page sets it");
const files = new Map(readdirSync(folder).map((name) => [SUBPATH + name, readFileSync(join(folder, name))]));

hostWith(async () => {
  const server = createServer(({ url }, response) => {
    const path = url === SUBPATH ? `${url}index.html` : url;
    const type = MEDIA_TYPES[extname(path)] ?? "application/octet-stream";
    response.writeHead(files.has(path) ? 200 : 404, { "content-type": type }).end(files.get(path));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { address: `http://127.0.0.1:${server.address().port}${SUBPATH}`, stop: () => server.close() };
});

test("the site has at most 1.5 MB, compressed", (context) => {
  const bytes = [...files.values()].reduce((sum, content) => sum + gzipSync(content).length, 0);
  context.diagnostic(`${bytes} bytes with gzip`);
  assert.ok(bytes <= 1.5e6);
});

onPage("a newer keystroke ends the worker that is busy with an older one", {}, async (page) => {
  const ended = Promise.race(page.workers().map((worker) => once(worker, "close")));
  await page.$eval("#pattern", async (field) => {
    const enter = (value) => Object.assign(field, { value }).dispatchEvent(new Event("input"));
    enter("(a|b)*a(a|b){18}");
    while (globalThis.questions.at(-1).source.pattern !== field.value) await new Promise((go) => setTimeout(go));
    enter("ok");
  });
  await ended;
  await settled(page);
  assert.equal(await shownWord(page), "ok");
});

onPage("the budget holds in a worker", { fields: { pattern: "a*|b*", word: "9".repeat(11) } }, async (page) => {
  assert.match(await page.textContent("#walk-message"), /needs more than (512 MiB|\d+ steps|the time allowed)/);
});
