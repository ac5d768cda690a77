// The samples and the test table, ready to copy.

import { Asker } from "./api.js";
import { copyButton } from "./copy.js";
import { byId, make, say } from "./dom.js";
import { noteLine } from "./settings.js";
import { abridged } from "./text.js";

/** @import {Row, Subject} from "./api.js" */

const [samplesBody, tableBody] = [byId("samples-body", HTMLElement), byId("table-body", HTMLElement)];
const [samplesAsker, tableAsker] = [new Asker(samplesBody), new Asker(tableBody)];

/** @type {(Subject & {seed: number}) | null} */
let draw = null;
/** @type {string[]} */
let samples = [];
/** @type {Row[]} */
let rows = [];

const linesButton = copyButton("Copy", "Copy the samples, one a line", () =>
  linesButton.disabled ? null : samples.map((word) => `${word}\n`).join(""),
);
document.querySelector("#samples .buttons")?.append(
  linesButton,
  copyButton("JSON", "Copy the samples, as JSON", () => asJson(samples)),
);
document
  .querySelector("#table .buttons")
  ?.append(copyButton("Copy as JSON", "Copy the table, as JSON", () => asJson(rows)));
byId("redraw", HTMLElement).addEventListener("click", () => {
  if (draw) void showSamples({ ...draw, seed: draw.seed + 1 });
});

export function cancelCases() {
  draw = null;
  [samplesAsker, tableAsker].forEach((asker) => asker.cancel());
}

/** @param {Subject} subject */
export function showCases(subject) {
  void showSamples({ ...subject, seed: 1 });
  void showTable(subject);
}

/** @param {Subject & {seed: number}} details */
async function showSamples(details) {
  draw = details;
  const reply = await samplesAsker.ask("samples", details);
  if (!reply) return;
  samples = reply.answer?.words ?? [];
  const hasLineBreak = samples.some((word) => /[\n\r]/.test(word));
  linesButton.disabled = samples.length === 0 || hasLineBreak;
  const remark = hasLineBreak
    ? "some hold a line break, so only JSON keeps them apart"
    : samples.length === 0 && "there are none";
  const notes = reply.fault
    ? [noteLine(reply.fault, "error")]
    : [...reply.answer.notes.map((note) => noteLine(note)), ...(remark ? [say("note", remark)] : [])];
  fill(
    samplesBody,
    "The samples",
    notes,
    abridged(samples).map((word) => make("li", "", word)),
  );
}

/** @param {Subject} subject */
async function showTable(subject) {
  const reply = await tableAsker.ask("table", subject);
  if (!reply) return;
  rows = reply.answer?.rows.map(({ word, matches, why }) => ({ word, matches, why })) ?? [];
  const words = abridged(rows.map(({ word }) => word));
  const lines = rows.map(({ matches, why }, row) =>
    make(
      "li",
      "",
      make("span", matches ? "yes" : "no", matches ? "match" : "fail"),
      words[row] ?? "",
      make("small", "", ...quoting(why)),
    ),
  );
  const notes = reply.fault
    ? [noteLine(reply.fault, "error")]
    : [
        ...(reply.answer.score ? [say("note", reply.answer.score)] : []),
        ...reply.answer.notes.map((note) => noteLine(note)),
      ];
  fill(tableBody, "The test table", notes, lines);
}

/**
 * @param {HTMLElement} body
 * @param {string} name
 * @param {HTMLElement[]} notes
 * @param {HTMLElement[]} lines
 */
function fill(body, name, notes, lines) {
  const list = Object.assign(make("ul", "", ...lines), { tabIndex: 0, ariaLabel: name });
  body.replaceChildren(lines.length > 0 ? list : "", make("div", "message", ...notes));
}

/**
 * Sets what a reason quotes of the pattern as code, unless a backquote of the pattern's own leaves that unclear.
 * @param {string} why
 * @returns {(HTMLElement | string)[]}
 */
function quoting(why) {
  const pieces = why.split("`");
  return pieces.length % 2 === 1 && !why.includes("``") && !why.includes("'`'")
    ? pieces.map((piece, index) => (index % 2 ? make("code", "", piece) : piece))
    : [why];
}

/**
 * @param {unknown[]} items
 * @returns {string | null}
 */
function asJson(items) {
  return items.length === 0 ? null : JSON.stringify(items, null, 2);
}
