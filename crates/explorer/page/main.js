// Ties the page together: an edit changes the state, the address records it, and the panels follow.

import * as address from "./address.js";
import { Asker } from "./api.js";
import { cancelCases, showCases } from "./cases.js";
import { cancelChart, showChart } from "./chart.js";
import { CompareField } from "./compare.js";
import { cancelCounts, showCounts } from "./counts.js";
import { showOverview } from "./diagram.js";
import { byId, say } from "./dom.js";
import { isExample, markExample, offerExamples, offerFile } from "./examples.js";
import { Field } from "./field.js";
import { offerFiles } from "./files.js";
import { listenToKeys } from "./keys.js";
import { Player } from "./player.js";
import { noteLine, offerSettings, showSettings } from "./settings.js";
import { isSame, PLAIN } from "./source.js";
import { TestField } from "./test.js";

/** @import {Note, Order, Settings, Source, Subject} from "./api.js" */

const FIRST_EXAMPLE = "a*b*";
/** @type {Note} */
const TEXTBOOK_NOTE = {
  text: "the example was in the textbook's dialect, and this is not",
  buttons: [{ setting: "syntax", value: "formal" }],
};

const results = byId("results", HTMLElement);
const orderChoices = [...byId("order", HTMLElement).querySelectorAll("input")];
const asker = new Asker(byId("language", HTMLElement));

const patternField = new Field("pattern", (pattern) => choose({ ...own, pattern, file: null }, "pattern"));
const testField = new TestField((test) => ask(testField, { test }));
const compareField = new CompareField((other) => ask(compareField, { other }));
const player = new Player((place, isJump) => (isJump ? address.push : address.replace)(Object.assign(state, place)));

const { answer: setup, fault } = (await asker.ask("setup", {})) ?? {};
if (fault) patternField.report([noteLine(fault, "error")]);
const given = setup?.automaton ?? null;
/** @type {Source} */
const start = {
  ...(setup?.settings ?? PLAIN),
  pattern: setup?.pattern ?? (given === null ? FIRST_EXAMPLE : null),
  file: null,
};

let state = address.read(start);
/** @type {Settings} What the reader has chosen. An example brings its own settings, which go with it. */
let own = start;
/** Whether the pattern has been typed over an example in the textbook's dialect. */
let wasTextbook = false;
/** @type {{subject: Subject, parts: number} | null} The language that the panels show, unless it is outdated. */
let shown = null;

/** Puts the whole state on the page, as the address gives it. */
function restore() {
  if (!setup?.dialects.includes(state.source.syntax)) state.source.syntax = start.syntax;
  if (!isExample(state.source)) own = state.source;
  wasTextbook = false;
  orderChoices.forEach((choice) => (choice.checked = choice.value === state.order));
  patternField.fill(state.source.pattern ?? "");
  testField.fill(state.test);
  compareField.fill(state.other);
  if (shown && isSame(shown.subject.source, state.source)) followFields();
  else void showLanguage();
}

/**
 * @param {Source} source
 * @param {string} [typedIn] The field, if the change is a keystroke.
 */
function choose(source, typedIn) {
  wasTextbook =
    typedIn === "pattern" && source.syntax !== "formal" && (wasTextbook || state.source.syntax === "formal");
  address.push(Object.assign(state, { source, word: 0n, lostFile: null }), typedIn);
  if (typedIn !== "pattern") patternField.fill(source.pattern ?? "");
  void showLanguage();
}

/**
 * @param {TestField | CompareField} field
 * @param {{test: string} | {other: string}} change
 */
function ask(field, change) {
  address.push(Object.assign(state, change), field.input.id);
  if (shown) void field.answer(shown.subject);
}

async function showLanguage() {
  const { source, lostFile } = state;
  shown = null;
  player.stop();
  [cancelChart, cancelCounts, cancelCases].forEach((cancel) => cancel());
  [testField, compareField].forEach((field) => field.cancel());
  showSettings(source);
  if (source.file) offerFile(source.file.name, () => ({ ...own, pattern: null, file: source.file }));
  markExample(setup?.isFiltered && source.pattern !== null ? null : source);
  const name = source.file?.name ?? given;
  patternField.suggest(source.pattern === null ? `${name} is shown. Type a pattern to replace it.` : "");
  document.title = `${source.pattern ?? name} · wordwalk`;

  const subject = { source, isLean: false };
  let reply = await asker.ask("overview", subject);
  if (reply?.fault?.isOverBudget) reply = await asker.ask("overview", Object.assign(subject, { isLean: true }));
  if (!reply) return;
  // A pattern is often wrong only until its next keystroke, so the old results stay, dimmed.
  results.inert = !reply.answer;
  const remarks = [
    ...(reply.answer?.notes ?? []),
    ...(wasTextbook && /[+ε]/.test(source.pattern ?? "") ? [TEXTBOOK_NOTE] : []),
    ...(setup?.remark ? [{ text: setup.remark, buttons: [] }] : []),
  ].map((note) => noteLine(note));
  if (lostFile) remarks.unshift(say("error", `an address cannot hold the file ${lostFile}; open it again`));
  if (reply.fault) return patternField.report([noteLine(reply.fault, "error"), ...remarks], reply.fault.span);
  patternField.report(remarks);
  results.hidden = false;
  subject.isLean ||= !reply.answer.dfa;
  shown = { subject, parts: reply.answer.parts ?? 1 };
  showOverview(reply.answer);
  followFields();
  showCounts(subject);
  showChart(subject);
  showCases(subject);
}

function followFields() {
  if (!shown) return;
  const { subject, parts } = shown;
  player.start({ subject, order: state.order, parts }, state.word, state.isPlaying);
  [testField, compareField].forEach((field) => void field.answer(subject));
}

offerSettings(setup?.dialects ?? [], (change, typedIn) => {
  own = { ...own, ...change };
  choose({ ...state.source, ...change }, typedIn);
});
offerExamples(choose);
if (given !== null) offerFile(given, () => ({ ...start, pattern: null }));
offerFiles(
  (file) => choose({ ...own, pattern: null, file }),
  (cause) => patternField.report([say("error", cause)]),
);
listenToKeys(player);
for (const choice of orderChoices) {
  choice.addEventListener("change", () => {
    address.push(Object.assign(state, { order: /** @type {Order} */ (choice.value) }));
    followFields();
  });
}
addEventListener("popstate", () => {
  state = address.read(start);
  restore();
});
if (setup) restore();
