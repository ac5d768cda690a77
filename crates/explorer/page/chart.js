// The lengths of the scripts in each order, side by side on one scale.

import { Asker } from "./api.js";
import { byId, make, say, shape } from "./dom.js";
import { ORDERS } from "./source.js";

/** @import {Reply, Series, Subject} from "./api.js" */

/** A bound is drawn if it is at most this many times the longest script. A higher one would flatten them all. */
const HEADROOM = 2;

const plots = ORDERS.map((order) => {
  const figure = make("figure", "plot");
  figure.dataset["order"] = order;
  byId("plots", HTMLElement).append(figure);
  return { order, figure, asker: new Asker(figure), reply: /** @type {Reply<Series> | null} */ (null) };
});

export function cancelChart() {
  plots.forEach(({ asker }) => asker.cancel());
}

/** @param {Subject} subject */
export function showChart(subject) {
  for (const plot of plots) {
    plot.reply = null;
    void plot.asker.ask("chart", { ...subject, order: plot.order }).then((reply) => {
      if (!reply) return;
      plot.reply = reply;
      drawAll();
    });
  }
}

function drawAll() {
  const known = plots.flatMap(({ reply }) => reply?.answer ?? []);
  const longest = Math.max(1, ...known.flatMap(({ lengths }) => lengths));
  const bounds = known.map(({ bound }) => bound ?? 0).filter((bound) => bound <= HEADROOM * Math.max(longest, 8));
  const top = roundUp(Math.max(longest, ...bounds));
  for (const { order, figure, reply } of plots) {
    const caption = make("figcaption", "", make("strong", "", order));
    if (reply?.fault) {
      figure.replaceChildren(caption, make("div", "message", say("error", reply.fault.text)));
    } else if (reply) {
      caption.append(summary(reply.answer, top));
      figure.replaceChildren(caption, ...drawing(reply.answer, top, order === "substitute"));
    }
  }
}

/**
 * The next even number that is easy to read and to halve.
 * @param {number} value
 * @returns {number}
 */
function roundUp(value) {
  const unit = 2 * 10 ** Math.max(0, Math.floor(Math.log10(value / 2)));
  return unit * Math.ceil(value / unit);
}

/**
 * @param {Series} series
 * @param {number} top
 * @returns {string}
 */
function summary({ lengths, bound }, top) {
  if (lengths.length === 0) return "";
  const mean = lengths.reduce((sum, length) => sum + length) / lengths.length;
  const promise = bound === null ? "no bound" : `bound ${bound.toLocaleString("en")}${bound > top ? " ↑" : ""}`;
  return `longest ${Math.max(...lengths).toLocaleString("en")} · mean ${mean.toFixed(1)} · ${promise}`;
}

/**
 * The lines stretch with the frame, so the numbers are text beside it.
 * @param {Series} series
 * @param {number} top
 * @param {boolean} substitutes
 * @returns {HTMLElement[]}
 */
function drawing({ lengths, bound, fallsBack }, top, substitutes) {
  const needed = substitutes ? "two words of one length" : "two words";
  if (lengths.length === 0) return [make("p", "about", `It takes ${needed} to make a script.`)];
  const width = lengths.length;
  const svg = shape("svg", { viewBox: `0 0 ${width} ${top}`, preserveAspectRatio: "none", "aria-hidden": "true" });
  const steps = lengths.map((length) => `V${top - length}h1`).join("");
  svg.append(
    shape("path", { class: "grid", d: `M0 0H${width}M0 ${top / 2}H${width}M0 ${top}H${width}` }),
    shape("path", { class: "lengths", d: `M0 ${top}${steps}V${top}Z` }),
  );
  const frame = make("div", "frame", svg);
  if (bound !== null && bound <= top) {
    const line = make("div", bound > top / 2 ? "bound high" : "bound", make("span", "", "bound"));
    line.style.bottom = `${(100 * bound) / top}%`;
    frame.append(line);
  }
  const scale = [top, top / 2, 0].map((value) => make("span", "", value.toLocaleString("en")));
  const remark = fallsBack ? "in shortlex order here" : substitutes ? "letters replaced" : "";
  const axis = ["1", remark, width.toLocaleString("en")].map((text) => make("span", "", text));
  return [make("div", "scale", ...scale), frame, make("div", "axis", ...axis)];
}
