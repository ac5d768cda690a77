// Ties the page together: an edit changes the state, the address records it, and the panels follow.

import * as address from "./address.js";
import { Asker } from "./api.js";
import { cancelCases, showCases } from "./cases.js";
import { cancelChart, showChart } from "./chart.js";
import { cancelCounts, showCounts } from "./counts.js";
import { showOverview } from "./diagram.js";
import { byId, make, prefersStillness, say } from "./dom.js";
import { markExample, offerExamples } from "./examples.js";
import { Field } from "./field.js";
import { listenToKeys } from "./keys.js";
import { Player } from "./player.js";
import { CompareField, TestField } from "./questions.js";

/** @import {Order, Overview, Source} from "./api.js" */

const FIRST_EXAMPLE = "a*b*";

const results = byId("results", HTMLElement);
const syntaxChoice = byId("syntax", HTMLSelectElement);
const orderChoices = [...byId("order", HTMLElement).querySelectorAll("input")];
const asker = new Asker(byId("language", HTMLElement));

const patternField = new Field("pattern", (pattern) => choose({ pattern, syntax: state.syntax }, "pattern"));
const testField = new TestField((test) => ask(testField, { test }));
const compareField = new CompareField((other) => ask(compareField, { other }));
const player = new Player((word) => address.replace(Object.assign(state, { word })));

const { answer: setup, fault } = (await asker.ask("setup", {})) ?? {};
if (fault) patternField.report([say("error", fault.message)]);
const file = setup?.automaton ?? null;
/** @type {Source} */
const start = { pattern: setup?.pattern ?? (file === null ? FIRST_EXAMPLE : null), syntax: setup?.syntax ?? "auto" };

let state = address.read(start);
/** @type {{source: Source, parts: number} | null} The language that the panels show, unless it is outdated. */
let shown = null;

/** Puts the whole state on the page. */
function restore() {
  if (![...syntaxChoice.options].some(({ value }) => value === state.syntax)) state.syntax = start.syntax;
  syntaxChoice.value = state.syntax;
  orderChoices.forEach((choice) => (choice.checked = choice.value === state.order));
  patternField.fill(state.pattern ?? "");
  testField.fill(state.test);
  compareField.fill(state.other);
  void showLanguage();
}

/**
 * @param {Source} source
 * @param {string} [typedIn]
 */
function choose(source, typedIn) {
  Object.assign(state, source, { word: state.word === null ? null : 0n });
  address.push(state, typedIn);
  if (typedIn) void showLanguage();
  else restore();
}

/**
 * @param {TestField | CompareField} field
 * @param {{test: string} | {other: string}} change
 */
function ask(field, change) {
  address.push(Object.assign(state, change), field.input.id);
  if (shown) void field.answer(shown.source);
}

async function showLanguage() {
  const source = { pattern: state.pattern, syntax: state.syntax };
  shown = null;
  player.stop();
  [cancelChart, cancelCounts, cancelCases].forEach((cancel) => cancel());
  [testField, compareField].forEach((field) => field.asker.cancel());
  markExample(source);
  patternField.input.placeholder = source.pattern === null ? `${file} is shown. Type a pattern to replace it.` : "";
  document.title = `${source.pattern ?? file} · wordwalk`;

  const reply = await asker.ask("overview", { source });
  if (!reply) return;
  // A pattern is often wrong only until its next keystroke, so the old results stay, dimmed.
  results.inert = !reply.answer;
  if (reply.fault) return patternField.report([say("error", reply.fault.message)], reply.fault.span);
  patternField.report([...reply.answer.notes.map(noteLine), ...(setup?.remark ? [say("note", setup.remark)] : [])]);
  results.hidden = false;
  shown = { source, parts: reply.answer.parts };
  showOverview(reply.answer);
  startWalk();
  showChart(source);
  void showCounts(source);
  [testField, compareField].forEach((field) => void field.answer(source));
  showCases(source);
}

/**
 * @param {Overview["notes"][number]} note
 * @returns {HTMLElement}
 */
function noteLine({ text, syntax }) {
  const [line, dialect] = [say("note", text), [...syntaxChoice.options].find(({ value }) => value === syntax)];
  if (dialect) {
    const button = make("button", "chip", `Read it as ${dialect.text}`);
    button.addEventListener("click", () => choose({ pattern: state.pattern, syntax: dialect.value }));
    line.append(" ", button);
  }
  return line;
}

function startWalk() {
  const word = state.word ?? (prefersStillness() ? 0n : null);
  if (shown) player.start(shown.source, state.order, state.order === "shortlex" ? 1 : shown.parts, word);
}

offerExamples(file, choose);
listenToKeys(player);
syntaxChoice.addEventListener("change", () => choose({ pattern: state.pattern, syntax: syntaxChoice.value }));
for (const choice of orderChoices) {
  choice.addEventListener("change", () => {
    address.push(Object.assign(state, { order: /** @type {Order} */ (choice.value) }));
    startWalk();
  });
}
addEventListener("popstate", () => {
  state = address.read(start);
  restore();
});
restore();
