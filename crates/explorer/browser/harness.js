// A server and a browser of the tests' own. WORDWALK names the command, and CHROMIUM may name the browser.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";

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
  await page.goto(`${address}#${new URLSearchParams(fields)}`);
  await settled(page);
  return { page, problems };
}

/** Waits until no question is open. */
export function settled(page) {
  return page.waitForFunction(() => document.title !== "wordwalk" && !document.querySelector("[aria-busy]"));
}
