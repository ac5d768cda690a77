// The picture of the DFA, the reasons beside it, and what is lit.

import { byId, make } from "./dom.js";
import { counted } from "./text.js";

/** @import {Overview, Trace} from "./api.js" */

/** A picture is scaled between these to fit. One that is still too wide scrolls. */
const [SMALLEST, LARGEST] = [0.72, 1.5];
/** In pixels: no picture is enlarged beyond the one height, and it shrinks to stay within the other. */
const [EASY_HEIGHT, FULL_HEIGHT] = [300, 550];

const frame = byId("diagram", HTMLElement);

/**
 * What wants to be lit. The first that is there wins.
 * @type {Record<"reason" | "test" | "word", Trace | null>}
 */
const traces = { reason: null, test: null, word: null };

/** @param {Overview} overview */
export function showOverview(overview) {
  const { dfa, isFinite } = overview;
  const missing = "It is too large to build, so the page does without it.";
  frame.replaceChildren(dfa ? fitted(dfa.svg, dfa.isDrawn) : make("p", "about", missing));
  frame.scrollTo(0, 0);
  Object.assign(traces, { reason: null, test: null, word: null });

  const size = dfa ? counted(dfa.states, "state") : "";
  const key = isFinite ? "the run is bold" : "the run is bold, and loops are coloured by part";
  byId("automaton-caption", HTMLElement).textContent = dfa?.isDrawn ? `${size}; ${key}` : size;
  const [title, text] = verdict(overview);
  byId("verdict", HTMLElement).textContent = title;
  byId("verdict-text", HTMLElement).textContent = text;
  byId("reasons", HTMLElement).replaceChildren(...overview.reasons.map(reasonItem));
}

/**
 * @param {string} markup
 * @param {boolean} mayGrow
 * @returns {Element}
 */
function fitted(markup, mayGrow) {
  // Every label comes escaped, and the page's policy would run no script in it anyway.
  const svg = new DOMParser().parseFromString(markup, "image/svg+xml").documentElement;
  const [width, height] = [Number(svg.getAttribute("width")), Number(svg.getAttribute("height"))];
  const fitting = Math.min(LARGEST, Math.max(1, EASY_HEIGHT / height), FULL_HEIGHT / height);
  frame.style.setProperty("--smallest", `${width * SMALLEST}px`);
  frame.style.setProperty("--largest", `${width * (mayGrow ? Math.max(SMALLEST, fitting) : 1)}px`);
  return svg;
}

/**
 * @param {keyof traces} cause
 * @param {Trace | null} trace
 */
export function light(cause, trace) {
  traces[cause] = trace;
  const shown = traces.reason ?? traces.test ?? traces.word;
  const states = new Set(shown?.states.map(String));
  const arrows = new Set(shown?.arrows.map(String));
  frame.classList.toggle("has-light", shown !== null);
  for (const group of frame.querySelectorAll("g")) {
    const { state, from, to } = group.dataset;
    const isCommonLoop = group.matches(".common-loop") && shown === traces.reason;
    const isLit =
      state !== undefined
        ? states.has(state)
        : group.matches(".arrow")
          ? arrows.has(`${from},${to}`)
          : isCommonLoop && states.has(from ?? "") && states.has(to ?? "");
    group.classList.toggle("lit", isLit);
    group.classList.toggle("end", state === String(shown?.end));
  }
  if (!frame.matches(":hover, :focus")) reveal(frame.querySelector(".end") ?? frame.querySelector(".state.lit"));
}

/**
 * Brings a state into the frame, and leaves the page where it is.
 * @param {Element | null} state
 */
function reveal(state) {
  if (!state) return;
  const [inner, outer] = [state.getBoundingClientRect(), frame.getBoundingClientRect()];
  if (inner.left < outer.left || inner.right > outer.right)
    frame.scrollLeft += inner.left - outer.left - outer.width / 2;
  if (inner.top < outer.top || inner.bottom > outer.bottom) frame.scrollTop += inner.top - outer.top - outer.height / 2;
}

/**
 * @param {Overview} overview
 * @returns {[title: string, text: string]}
 */
function verdict({ parts, isFinite }) {
  if (parts === null) return ["Parts", "They cannot be counted within the budget."];
  if (parts === 0) return ["No part", "The language is empty, so there is nothing to list."];
  if (isFinite) return ["One part", "The language is finite, and one walk lists any finite language."];
  if (parts === 1)
    return ["One part", "One walk with short scripts lists every word, since all the loops are interchangeable."];
  const count = parts.toLocaleString("en");
  return [`${count} parts`, `No single walk with short scripts lists every word. It takes ${count}, and no fewer.`];
}

/**
 * @param {Overview["reasons"][number]} reason
 * @returns {HTMLElement}
 */
function reasonItem({ sentence, trace }) {
  const item = make("li", "", sentence);
  if (trace) {
    item.tabIndex = 0;
    for (const name of ["pointerenter", "focus"]) item.addEventListener(name, () => light("reason", trace));
    for (const name of ["pointerleave", "blur"]) item.addEventListener(name, () => light("reason", null));
  }
  return item;
}
