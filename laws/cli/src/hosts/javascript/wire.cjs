// The values and outcomes of the wire, which `wire.rs` defines.
"use strict";

const fs = require("fs");
const util = require("util");

const LONGEST = 1_000_000;
const WORD = 1n << 128n;

/** @param {string} word @param {() => string} next @returns {any} */
function read(word, next) {
  const rest = word.slice(1);
  const items = (/** @type {number} */ count) => Array.from({ length: count }, () => read(next(), next));
  switch (word[0]) {
    case "N":
      return undefined;
    case "T":
    case "F":
      return word === "T";
    case "x":
      return rest[0] === "-" ? -BigInt(`0x${rest.slice(1)}`) : BigInt(`0x${rest}`);
    case "n":
    case "f":
      return Number(rest.replace("inf", "Infinity"));
    case "s":
      return decodeURIComponent(rest);
    case "b":
      return Buffer.from(rest, "hex");
    case "[":
    case "(":
      return items(Number(rest));
    case "/":
      return items(2);
    case "{":
      return Object.fromEntries(Array.from({ length: Number(rest) }, () => items(2)));
    default:
      return BigInt(word);
  }
}

/** @param {string} value */
const text = (value, mark = "s") => mark + encodeURIComponent(Buffer.from(value).toString());

/** @param {string} mark @param {number} count @param {string[]} items */
const group = (mark, count, items) => (count ? `${mark}${count} ${items.join(" ")}` : `${mark}0`);

/** The spelling of a value of one of the language's own types.
 * @param {any} value @param {(item: any) => string} inner @returns {string | undefined} */
function plain(value, inner) {
  switch (typeof value) {
    case "bigint":
      return -WORD < value && value < WORD ? String(value) : `x${value.toString(16)}`;
    case "number":
      if (Object.is(value, -0)) return "f-0.0";
      return Number.isInteger(value) ? `n${Number.isSafeInteger(value) ? value : BigInt(value)}` : `f${value}`;
    case "boolean":
      return value ? "T" : "F";
    case "string":
      return text(value);
  }
  if (value === undefined || value === null) return "N";
  if (value instanceof Uint8Array) return `b${Buffer.from(value).toString("hex")}`;
  if (value.constructor === Array || util.types.isTypedArray(value)) {
    if (value.length > LONGEST / 2) throw new RangeError("out of memory: the result is too long to send");
    return group("[", value.length, Array.from(value, inner));
  }
  if (!(value instanceof Map) && value.constructor !== Object && value.constructor) return undefined;
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  return group("{", entries.length, entries.flat().map(inner));
}

/** Describes a package's own object by its type alone. An old library's prototype may have lost its constructor.
 * @param {any} value @returns {string} */
function opaque(value, depth = 0) {
  const prototype = typeof value === "object" && value ? Object.getPrototypeOf(value) : null;
  const isRecord = prototype === null || prototype === Object.prototype;
  const isPlain = depth < 4 && (isRecord || Array.isArray(value) || ArrayBuffer.isView(value));
  const known = isPlain && plain(value, (item) => opaque(item, depth + 1));
  return known || text(String(value?.constructor?.name || "Object"), "?");
}

/** Describes any value by the plain one that it stands for. @param {any} value @returns {string} */
function describe(value, depth = 0) {
  const inner = (/** @type {any} */ item) => describe(item, depth + 1);
  const known = depth > 8 ? "?..." : plain(value, inner);
  if (known) return known;
  if (value[Symbol.iterator]) {
    const [items, deadline] = [[], performance.now() + 250];
    let size = 0;
    for (const item of value) {
      const word = inner(item);
      size += word.length + 1;
      /** @type {string[]} */ (items).push(word);
      const isEndless = size > LONGEST / 2 || (items.length > 64 && performance.now() > deadline);
      if (isEndless) return group("*", items.length, items);
    }
    return group("[", items.length, items);
  }
  if (typeof value !== "object" || value instanceof Promise || value instanceof Error) {
    return text(util.inspect(value).slice(0, 200), "?");
  }
  return /^-?\d+$/.test(String(value)) ? inner(BigInt(String(value))) : inner({ ...value });
}

/** The lines of each file that has thrown, as it was run. @type {Map<string, string[]>} */
const sources = new Map();

/** The engine throws only its own kinds of error, and never from where the source makes one.
 * @param {any} error */
function thrown(error) {
  if (!(error instanceof Error)) {
    const message = typeof error === "string" ? error : util.inspect(error);
    return `! T sthrown ${text(message.slice(0, 300))} s`;
  }
  const [, file, line, column] = /^ +at (?:.*\()?(?:file:\/\/)?(\/.*):(\d+):(\d+)/m.exec(error.stack ?? "") ?? [];
  let isDeliberate = !/^(Type|Range|Reference|Syntax)Error$/.test(error.name) && !("syscall" in error);
  if (!isDeliberate && file && !file.startsWith(__dirname) && fs.existsSync(file)) {
    if (!sources.has(file)) sources.set(file, fs.readFileSync(file, "utf8").split("\n"));
    const there = sources.get(file)?.[Number(line) - 1]?.slice(Number(column) - 1) ?? "";
    isDeliberate = /^(throw\b|(new\s+)?[\w.]*Error\b)/.test(there) && !/call stack/.test(error.message);
  }
  const place = file && !file.startsWith(__dirname) ? `${file}:${line}` : "";
  return `! ${isDeliberate ? "T" : "F"} ${[error.name, error.message.slice(0, 300), place].map((s) => text(s)).join(" ")}`;
}

module.exports = { LONGEST, describe, opaque, read, sources, text, thrown };
