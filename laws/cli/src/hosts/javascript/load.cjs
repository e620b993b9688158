// Runs the modules that `module.rs` has rewritten, and finds what the first of them has to call.
"use strict";

const fs = require("fs");
const { createRequire } = require("module");
const paths = require("path");
const { pathToFileURL } = require("url");
const { types } = require("util");
const vm = require("vm");
const { sources } = require("./wire.cjs");

/** @typedef {{path: string, code: string, links: Record<string, number | string>}} Prepared */
/** @typedef {{name: string, mark: string, call: Function, obstacle?: string, making?: string[]}} Found */
/** @typedef {[string, Record<string, () => any>]} Offer */

const SECONDS = 2;
const PARAMETERS = ["exports", "require", "module", "__filename", "__dirname", "__porism"];
const ENDLESS = paths.join(__dirname, "endless.json");

/** @param {() => unknown} work @param {number} seconds */
function ends(work, seconds) {
  try {
    vm.runInNewContext("work()", { work }, { timeout: seconds * 1000 });
    return true;
  } catch (error) {
    if (Object(error).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return false;
    throw error;
  }
}

/** Gives a page's script a page on which nothing happens. */
function pretendToBeABrowser() {
  /** @type {any} */
  const anything = new Proxy(function () {}, {
    get: (_, key) => (key === Symbol.toPrimitive ? () => "" : key === Symbol.iterator ? [].values.bind([]) : anything),
    set: () => true,
    apply: () => anything,
    construct: () => anything,
  });
  Object.assign(globalThis, { window: globalThis, self: globalThis, alert: console.log, addEventListener() {} });
  Object.assign(globalThis, { document: anything, $: anything, jQuery: anything });
}

/** What other packages the modules name, or the error of each. These may take their time to load.
 * @param {Prepared[]} modules */
async function foreign(modules) {
  /** @type {Map<string, () => any>} */
  const loaded = new Map();
  for (const { path, links } of modules) {
    for (const target of Object.values(links).filter((link) => typeof link === "string")) {
      const native = createRequire(path);
      try {
        const value = await (async () => native(target))().catch((error) =>
          error.code?.startsWith("ERR_REQUIRE") ? import(pathToFileURL(native.resolve(target)).href) : Promise.reject(error));
        loaded.set(path + target, () => value);
      } catch {
        loaded.set(path + target, () => native(target));
      }
    }
  }
  return loaded;
}

/** One attempt to run the modules.
 * @param {Prepared[]} modules @param {Map<string, () => any>} others @param {string[]} endless */
function attempt(modules, others, endless) {
  const state = {
    /** The statement that is running, and the processor time when it began. */
    current: { place: "", since: process.cpuUsage() },
    /** @type {Record<string, string>} */
    skipped: {},
    /** @type {Offer[]} */
    offers: [],
    /** @type {{exports: any}[]} */
    instances: [],
  };
  /** @type {(() => void)[]} */
  const bindings = [];
  /** @param {number} index */
  const instantiate = (index) => {
    if (state.instances[index]) return state.instances[index].exports;
    const { path, code, links } = modules[index];
    const instance = (state.instances[index] = { exports: {} });
    const load = (/** @type {string} */ name) => {
      const [target, { current }] = [links[name] ?? name, state];
      const other = others.get(path + target) ?? (() => createRequire(path)(String(target)));
      const exported = typeof target === "number" ? instantiate(target) : other();
      state.current = current;
      return exported;
    };
    const helper = {
      meta: { url: pathToFileURL(path).href },
      at(/** @type {number} */ statement) {
        const place = `${index}.${statement}`;
        state.current = { place, since: process.cpuUsage() };
        if (endless.includes(place)) state.skipped[place] = "did not end";
        return !endless.includes(place);
      },
      fail(/** @type {number} */ statement, /** @type {unknown} */ error) {
        state.skipped[`${index}.${statement}`] = `threw ${String(error).split("\n")[0].slice(0, 200)}`;
      },
      value(/** @type {number} */ statement, /** @type {() => any} */ compute, /** @type {any} */ otherwise) {
        try {
          if (helper.at(statement)) return compute();
        } catch (error) {
          helper.fail(statement, error);
        }
        return otherwise;
      },
      wait() {
        throw new Error("it waits at the top level");
      },
      /** An import is bound again at the end, for the sake of modules that import each other. */
      bind(/** @type {string} */ name, /** @type {(names: any) => void} */ set) {
        const exported = load(name);
        const isModule = exported?.__esModule || exported?.[Symbol.toStringTag] === "Module";
        const names = isModule ? exported : Object.create(Object(exported), { default: { value: exported } });
        bindings.push(() => set(names));
        set(names);
      },
      publish(/** @type {Record<string, () => any>} */ getters) {
        Object.defineProperty(instance.exports, "__esModule", { value: true });
        for (const [name, get] of Object.entries(getters)) {
          if (Object.hasOwn(instance.exports, name)) continue;
          Object.defineProperty(instance.exports, name, { get: () => look(get), enumerable: true });
        }
      },
      forward(/** @type {any} */ names) {
        const all = Object.keys(names).filter((name) => name !== "default");
        helper.publish(Object.fromEntries(all.map((name) => [name, () => names[name]])));
      },
      offer(/** @type {Offer} */ ...offer) {
        if (index === 0 && state.offers.length < 1000) state.offers.push(offer);
      },
    };
    const wrapped = `return function () {${code}\n}`;
    sources.set(path, wrapped.split("\n"));
    const given = [instance.exports, load, instance, path, paths.dirname(path), helper];
    vm.compileFunction(wrapped, PARAMETERS, { filename: path })(...given).call(instance.exports);
    return instance.exports;
  };
  const run = () => {
    instantiate(0);
    bindings.forEach((bind) => bind());
  };
  return { state, run };
}

/** @param {() => any} get */
function look(get) {
  try {
    return get();
  } catch {
    return undefined;
  }
}

/** Whether a method reads anything of its object but other methods that read nothing.
 * @param {unknown} method @param {any} prototype @returns {boolean} */
function usesState(method, prototype, seen = new Set()) {
  if (typeof method !== "function") return true;
  if (seen.has(method)) return false;
  seen.add(method);
  const reads = [...String(method).matchAll(/\bthis\b(?:\.(#?\w+))?/g)];
  return reads.some(([, key]) => usesState(look(() => prototype[key]), prototype, seen));
}

/** The names of the arguments that a constructor needs. @param {Function} kind */
function needs(kind) {
  const text = String(kind).replace(/\/\*.*?\*\/|\/\/.*/g, "");
  const list = (/^class\b/.test(text) ? /\bconstructor\s*\(([^)]*)/ : /\(([^)]*)/).exec(text)?.[1] ?? "";
  return list.split(",").slice(0, kind.length).map((name) => name.trim());
}

/** Walks from the top-level names and the exports to every function. @param {Offer[]} offers */
function find(offers) {
  /** @type {Map<string, Found>} */
  const found = new Map();
  const seen = new Set([globalThis, console, process, Math]);
  const markOf = (/** @type {Function} */ f) =>
    /\/\*@(\d+\.\d+)\*\//.exec(Function.prototype.toString.call(f))?.[1] ?? "";
  /** @param {string} prefix @param {any} holder @param {any} owner @param {number} depth @param {string} [obstacle] */
  const members = (prefix, holder, owner, depth, obstacle) => {
    for (const key of Object.getOwnPropertyNames(holder).slice(0, 2000)) {
      if (/^(constructor|prototype|caller|arguments|\d+)$/.test(key)) continue;
      visit(prefix + key, look(() => holder[key]), owner, depth + 1, obstacle);
    }
  };
  /** @param {string} name @param {any} value @param {any} owner @param {number} depth @param {string} [obstacle] */
  const visit = (name, value, owner, depth, obstacle) => {
    const isFunction = typeof value === "function";
    const isClass = isFunction && /^class\b/.test(Function.prototype.toString.call(value));
    if (isFunction && !isClass && name && !found.has(name) && (depth === 0 || markOf(value))) {
      found.set(name, { name, mark: markOf(value), call: Function.prototype.bind.call(value, owner), obstacle });
    }
    if (Object(value) !== value || seen.has(value) || depth > 3 || Array.isArray(value)) return;
    if (ArrayBuffer.isView(value) || types.isProxy(value)) return;
    seen.add(value);
    const prefix = name && `${name}.`;
    members(prefix, value, value, depth);
    const prototype = isFunction ? value.prototype : Object.getPrototypeOf(value);
    if (!prototype || prototype === Object.prototype || seen.has(prototype)) return;
    if (Object.getOwnPropertyNames(prototype).length < 2) return;
    /** @param {unknown[]} given */
    const make = (given) => {
      let made;
      look(() => ends(() => (made = new value(...given)), SECONDS));
      return made;
    };
    const making = isFunction && markOf(value) ? needs(value) : [];
    const instance = !isFunction ? value : making.length ? prototype : markOf(value) && make([]);
    if (instance && !making.length) seen.add(prototype);
    const why = instance ? undefined : "needs an object that could not be made";
    members(prefix, prototype, instance, depth, why);
    /** @type {any[]} */
    const objects = [];
    for (const key of making.length ? Object.getOwnPropertyNames(prototype) : []) {
      const method = found.get(prefix + key);
      if (!method || !usesState(prototype[key], prototype)) continue;
      method.making = making;
      method.call = (/** @type {unknown[]} */ ...given) => {
        if (!objects.length) objects.push(make(given.slice(0, making.length)));
        return objects[0][key](...given.slice(making.length));
      };
    }
  };
  for (const [prefix, getters] of offers) {
    for (const [name, get] of Object.entries(getters)) visit(prefix + name, look(get), undefined, 0);
  }
  return [...found.values()];
}

/** @param {{modules: Prepared[], page: boolean}} program */
async function load({ modules, page }) {
  if (page) pretendToBeABrowser();
  const others = await foreign(modules);
  const usual = new Set(Object.getOwnPropertyNames(globalThis));
  // Only the first process waits for what never ends.
  const isFirst = !fs.existsSync(ENDLESS);
  const endless = isFirst ? [] : JSON.parse(fs.readFileSync(ENDLESS, "utf8"));
  let { state, run } = attempt(modules, others, endless);
  if (!isFirst) run();
  for (let seconds = SECONDS; isFirst && !ends(run, seconds); ) {
    // Processor time decides, so that a busy machine loads the same. The clock is for code that waits.
    const { user, system } = process.cpuUsage(state.current.since);
    if (user + system > SECONDS * 750_000 || seconds > 4 * SECONDS) endless.push(state.current.place);
    else seconds *= 2;
    ({ state, run } = attempt(modules, others, endless));
  }
  if (isFirst) fs.writeFileSync(ENDLESS, JSON.stringify(endless));

  const { exports } = state.instances[0];
  const [top, ...inner] = state.offers.splice(0);
  const globals = Object.getOwnPropertyNames(globalThis).filter((name) => !usual.has(name));
  const declared = Object.entries(top[1]).filter(([name]) => !usual.has(name) && !PARAMETERS.includes(name));
  const exported = Object.keys(Object(exports)).filter((name) => name !== "default");
  const main = exports?.__esModule ? exports.default : exports;
  const isNamed = declared.some(([, get]) => look(get) === main);
  const stem = paths.parse(modules[0].path).name;
  const mainName = typeof main !== "function" ? "" : /^(default|exports|)$/.test(main.name) ? stem : main.name;
  const found = find([
    ["", Object.fromEntries(declared)],
    ["", Object.fromEntries(globals.map((name) => [name, () => Reflect.get(globalThis, name)]))],
    ["", Object.fromEntries(exported.map((name) => [name, () => exports[name]]))],
    ["", isNamed ? {} : { [mainName]: () => main }],
    ...inner,
  ]);
  const isInteger = (/** @type {unknown} */ n) => typeof n === "bigint" || Number.isSafeInteger(n);
  const listing = {
    functions: found.map(({ name, mark, obstacle, making }) => ({ name, mark, obstacle, making })),
    constants: declared.flatMap(([name, get]) => (isInteger(look(get)) ? [[name, String(get())]] : [])),
    undefined: declared.filter(([, get]) => !look(() => [get()])).map(([name]) => name),
    skipped: state.skipped,
  };
  if (isFirst) fs.writeFileSync(paths.join(__dirname, "listing.json"), JSON.stringify(listing));
  return new Map(found.map(({ name, call }) => [name, call]));
}

module.exports = { load };
