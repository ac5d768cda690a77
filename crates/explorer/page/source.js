// What defines a language on the page, and the ways to walk through it.

/** @import {Order, Settings, Source} from "./api.js" */

/** @type {Order[]} */
export const ORDERS = ["shortlex", "walk", "gray", "substitute"];
/** @type {Settings} */
export const PLAIN = { syntax: "auto", flags: "", search: false, delimited: false, unicode: false, alphabet: "" };
export const SETTINGS = /** @type {(keyof Settings)[]} */ (Object.keys(PLAIN));

/**
 * @param {Source} one
 * @param {Source} other
 * @returns {boolean}
 */
export function isSame(one, other) {
  return one.pattern === other.pattern && one.file === other.file && SETTINGS.every((key) => one[key] === other[key]);
}
