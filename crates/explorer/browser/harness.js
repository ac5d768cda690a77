// A server and a browser of the tests' own. WORDWALK names the command, and CHROMIUM may name the browser.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { after, test } from "node:test";

import { chromium } from "playwright-core";

const command = process.env.WORDWALK ?? assert.fail("WORDWALK must name the command; cargo xtask check-page sets it");

/** What the command prints with --json, a value a line. */
export function wordwalk(...args) {
  const output = execFileSync(command, [...args, "--json"], { encoding: "utf8", stdio: "pipe" });
  return output
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

export async function serve(...args) {
  const child = spawn(command, ["explore", "--no-open", "--port", "0", ...args], { stdio: "pipe" });
  let errors = "";
  child.stderr.on("data", (chunk) => (errors += chunk));
  const ended = once(child, "exit").then(() => [`the server ended: ${errors}`]);
  const [address] = await Promise.race([once(createInterface(child.stdout), "line"), ended]);
  assert.match(address, /^http:\/\/127\.0\.0\.1:\d+\//);
  return { address, stop: () => child.kill() };
}

export function launch() {
  const onPath = process.env.PATH.split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync);
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? onPath, args: ["--disable-gpu", "--disable-quic"] });
}

/** Opens the page. Its `problems` are console errors, uncaught errors, dialogs and requests to anywhere else. */
export async function open(browser, address, fields = {}, settings = {}) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 900 }, ...settings });
  const [page, problems] = [await context.newPage(), []];
  page.on("console", (entry) => ["error", "warning"].includes(entry.type()) && problems.push(entry.text()));
  page.on("pageerror", (error) => problems.push(String(error)));
  page.on("dialog", (dialog) => problems.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
  await context.route(
    (url) => !url.href.startsWith(address),
    (route) => problems.push(`request: ${route.request().url()}`) && route.abort(),
  );
  await page.addInitScript(watchQuestions);
  page.setDefaultTimeout(120_000);
  await page.goto(`${address}#${new URLSearchParams(fields)}`);
  await settled(page);
  return { page, problems };
}

/** Records the page's questions, and lets a test hold back those of one kind. It runs in the page. */
function watchQuestions() {
  const [gates, questions] = [new Map(), []];
  Object.assign(globalThis, { gates, questions });
  const gateOf = (body) => gates.get((questions[questions.length] = JSON.parse(body)).kind)?.promise;
  const [fetch, post] = [globalThis.fetch, Worker.prototype.postMessage];
  globalThis.fetch = async (url, options) => (options && (await gateOf(options.body)), fetch(url, options));
  Worker.prototype.postMessage = async function (data) {
    if (typeof data === "string") await gateOf(data);
    post.call(this, data);
  };
}

let startHost, shared;

/** Says what serves the page in this run of the tests. */
export function hostWith(start) {
  startHost = start;
  after(async () => {
    const [host, browser] = (await shared) ?? [];
    await browser?.close();
    host?.stop();
  });
}

/**
 * A test on a page of its own, paused at the first word unless `fields` say otherwise. With `args` it has a server
 * of its own too. It also fails on any of the page's problems.
 */
export function onPage(name, { fields = { word: 0 }, settings = {}, args }, body) {
  test(name, async (context) => {
    const [host, browser] = await (shared ??= Promise.all([startHost(), launch()]));
    const own = args && (await serve(...args(context)));
    context.after(() => own?.stop());
    const { page, problems } = await open(browser, (own ?? host).address, fields, settings);
    context.after(() => page.context().close());
    await body(page);
    assert.deepEqual(problems, []);
  });
}

/** Waits until no question is open. */
export function settled(page) {
  return page.waitForFunction(() => document.title !== "wordwalk" && !document.querySelector("[aria-busy]"));
}
