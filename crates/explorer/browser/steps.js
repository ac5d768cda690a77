// What the tests do on the page, and what they read from it.

import { settled } from "./harness.js";

export async function type(page, field, text) {
  await page.fill(field, "");
  await page.locator(field).pressSequentially(text);
  await page.keyboard.press("Escape");
  await settled(page);
}

export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
  await settled(page);
}

export async function jump(page, word) {
  await press(page, "j", ...String(word), "Enter");
}

export const lettersOf = (page, selector) =>
  page.$$eval(`.row.active ${selector}`, (tiles) => tiles.map((tile) => tile.dataset.letter).join(""));
export const shownWord = (page) => lettersOf(page, ":is(.word, .swap) > .tile");
export const position = (page) => page.inputValue("#position");
export const litArrows = (page) =>
  page.$$eval(".arrow.lit text", (labels) => labels.map((label) => label.textContent).sort());
export const listed = (page, kind) => page.locator(`#${kind} li > :first-child`).allTextContents();
export const asShown = (word) => (word === "" ? "the empty word" : word);
export const total = (page) => page.textContent(".total");
export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());
export const MAY_COPY = { permissions: ["clipboard-read", "clipboard-write"] };
export const EMAIL = String.raw`[a-z]+@[a-z]+\.(com|org)`;

export async function click(page, name) {
  await button(page, name).click();
  await settled(page);
}

/** Goes back, and waits for the page to follow. */
export async function back(page) {
  await page.evaluate(
    () => new Promise((resolve) => (addEventListener("popstate", resolve, { once: true }), history.back())),
  );
  await settled(page);
}

/** Keeps questions of a kind from leaving the page, until the function that it returns is called. */
export async function hold(page, kind) {
  await page.evaluate((kind) => globalThis.gates.set(kind, Promise.withResolvers()), kind);
  return () => page.evaluate((kind) => globalThis.gates.get(kind).resolve(), kind);
}

/** Waits until an element has faded, by its own opacity or that of one around it. */
export function faded(page, selector) {
  return page.waitForFunction((selector) => {
    let opacity = 1;
    for (let at = document.querySelector(selector); at; at = at.parentElement) opacity *= getComputedStyle(at).opacity;
    return opacity < 0.5;
  }, selector);
}
