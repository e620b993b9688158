// Serves a JavaScript program on the wire. It needs Node 18.
// `host.cjs file` loads `program.json`. `host.cjs package` serves chains, whose doors see what `prelude.cjs` makes global.
"use strict";

const fs = require("fs");
const paths = require("path");
const vm = require("vm");
const { load } = require("./load.cjs");
const { LONGEST, describe, opaque, read, text, thrown } = require("./wire.cjs");

const [REQUESTS, REPLIES] = [3, 4];
const { reallyExit: exit } = /** @type {any} */ (process);
let printed = "";

/** @param {string} line */
function reply(line) {
  const bytes = Buffer.from(`${line}\n`, "latin1");
  for (let done = 0; done < bytes.length; ) done += fs.writeSync(REPLIES, bytes, done);
}

/** @param {string[]} words @param {any[]} results What `@` may name. */
function values(words, results) {
  let at = 0;
  const next = () => words[at++];
  const given = [];
  while (at < words.length) {
    const word = next();
    const [step, item] = word[0] === "@" ? word.slice(1).split(".").map(Number) : [];
    if (step === undefined) given.push(read(word, next));
    else given.push(item === undefined ? results[step] : Object.values(results[step])[item]);
  }
  return given;
}

/** @param {any} f @param {string[]} words */
function call(f, words) {
  const given = values(words, []);
  const before = given.map((argument) => (typeof argument === "object" ? describe(argument) : ""));
  printed = "";
  const value = f(...given);
  let line = `= ${describe(value)}`;
  before.forEach((was, at) => {
    if (was && was !== describe(given[at])) line += ` & ${at} ${describe(given[at])}`;
  });
  return value === undefined && printed ? `${line} > ${text(printed.slice(0, 8192))}` : line;
}

/** The key of a door is the source of a function. @type {Map<string, Function>} */
const doors = new Map();

/** @param {string} line */
function chain(line) {
  /** @type {any[]} */
  const results = [];
  const replies = [];
  for (const step of line.split(" ; ")) {
    const [key, ...words] = step.split(" ");
    try {
      if (!doors.has(key)) doors.set(key, vm.runInThisContext(decodeURIComponent(key)));
      results.push(doors.get(key)?.(...values(words, results)));
      replies.push(`= ${opaque(results.at(-1))}`);
    } catch (error) {
      replies.push(thrown(error));
      break;
    }
  }
  return replies.join(" ; ");
}

/** The loop never yields, so no timer, socket or promise of the audited code gets a turn.
 * @param {Map<string, Function>} functions */
function serve(functions) {
  /** @param {string} line */
  const answer = (line) => {
    try {
      if (line.startsWith("chain ")) return chain(line.slice(6));
      const [, key, ...words] = line.split(" ");
      return call(functions.get(decodeURIComponent(key)), words);
    } catch (error) {
      return thrown(error);
    }
  };
  const buffer = Buffer.alloc(1 << 16);
  let pending = "";
  reply("ready");
  for (let size; (size = fs.readSync(REQUESTS, buffer, 0, buffer.length, null)); ) {
    const lines = buffer.toString("latin1", 0, size).split("\n");
    lines[0] = pending + lines[0];
    pending = lines.pop() ?? "";
    for (const request of lines) {
      const line = answer(request);
      reply(line.length > LONGEST ? "! F sRangeError sout%20of%20memory:%20too%20long%20to%20send s" : line);
    }
  }
}

async function main() {
  const mode = process.argv[2];
  const contents = (/** @type {string} */ name) => fs.readFileSync(paths.join(__dirname, name), "utf8");
  process.argv = [process.execPath, process.execPath];
  process.exit = (code) => {
    throw new Error(`process.exit(${code ?? ""}) was called`);
  };
  process.on("unhandledRejection", () => {}).on("uncaughtException", () => {});
  process.stdout.write = process.stderr.write = (/** @type {string | Uint8Array} */ data) => {
    if (printed.length < 8192) printed += data;
    return true;
  };
  try {
    if (mode === "package") await require(paths.join(__dirname, "prelude.cjs"));
    serve(mode === "file" ? await load(JSON.parse(contents("program.json"))) : new Map());
  } catch (error) {
    // Node heads the stack of a syntax error with its place.
    const line = error instanceof SyntaxError && /^.*:(\d+)\n/.exec(error.stack ?? "")?.[1];
    reply(`failed ${text(`${line ? `line ${line}: ` : ""}${String(error).slice(0, 1000)}`)}`);
  }
  exit(0);
}

main();
