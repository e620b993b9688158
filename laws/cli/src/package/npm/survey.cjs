// Lists the doors of an npm package, as `tools.rs` reads them.
"use strict";

const fs = require("fs");
const paths = require("path");

/** Only a function with such a name is called to see whether it makes a number. */
const NUMERIC = /^(big|bn$|int|uint|long|dec(imal)?$|frac|rat(io|ional)?$|from|parse|valueOf$|of$|red$|mont$|field$)/i;
/** Among very many names, only a class with such a name is taken for a type of number. */
const TYPE = /Big|^BN$|Int(eger)?\d*$|Long|Decimal|Fraction|Ratio|^Mod|Residue|Field/;
const MANY = 100;
const NAME = /^[A-Za-z][\w]*$/;
const SLOTS = /^(constructor|prototype|caller|arguments|length|name|default)$/;

/** @param {() => any} get */
function look(get) {
  try {
    return get();
  } catch {
    return undefined;
  }
}

/** The public names of an object, with those that it inherits from its own kind.
 * @param {any} holder @returns {string[]} */
function names(holder) {
  const maker = typeof holder === "function" ? holder : holder && Object.hasOwn(holder, "constructor") && holder.constructor;
  if (!holder || (maker && Reflect.get(globalThis, maker.name) === maker) || holder === Function.prototype) return [];
  const own = Object.getOwnPropertyNames(holder).filter((name) => NAME.test(name) && !SLOTS.test(name));
  return [...new Set([...own, ...names(Object.getPrototypeOf(holder))])];
}

/** JavaScript does not tell which parameters may be left out. @param {Function} f */
const parameters = (f) => [...Array(f.length).fill("?"), "*"];

/** An entry's text, with that of the files that it gathers. @param {NodeJS.Require} load @param {string} entry */
function sources(load, entry) {
  const path = load.resolve(entry);
  const gathered = load.cache[path]?.children.map((child) => child.filename).filter((file) => file.endsWith("js")) ?? [];
  return [path, ...gathered.slice(0, 200)].map((file) => fs.readFileSync(file, "utf8")).join("\n");
}

/** The comment just above a function. @param {string} source @param {Function} f */
function comment(source, f) {
  const at = source.indexOf(String(f));
  const before = source.slice(Math.max(0, at - 3000), Math.max(0, at));
  return /\*\/\s*.{0,80}$/.test(before) ? before.slice(before.lastIndexOf("/*")) : "";
}

/** @param {NodeJS.Require} load @param {string} name @param {string[]} entries What a script may require. */
function survey(load, name, entries) {
  /** @type {object[]} */
  const doors = [];
  /** The name of each type, by the prototype of its objects. @type {Map<any, string>} */
  const types = new Map();
  const seen = new Set();
  /** The sources of the entry that is being visited. */
  let text = "";
  const locals = new Set(["assert", "require", "module", "exports"]);

  /** @param {any} prototype @param {string} wanted @param {any} [instance] */
  const typeOf = (prototype, wanted, instance = prototype) => {
    if (types.has(prototype)) return types.get(prototype);
    const methods = names(prototype).filter((key) => typeof look(() => instance[key]) === "function");
    if (methods.length < 2) return undefined;
    const type = [...types.values()].includes(wanted) ? `${wanted}${types.size}` : wanted;
    types.set(prototype, type);
    for (const word of methods) {
      const method = { name: `${type}.${word}`, word, spelling: `$0.${word}($*)`, receiver: type };
      doors.push({ ...method, parameters: parameters(instance[word]) });
    }
    return type;
  };

  /** @param {any} value @param {string} path @param {any} holder @param {object} common @param {number} depth */
  const visit = (value, path, holder, common, depth) => {
    const word = path.slice(path.lastIndexOf(".") + 1);
    if (Object(value) !== value || Array.isArray(value) || (seen.has(value) && typeof value !== "function")) return;
    const isClass = typeof value === "function" && /^[A-Z]/.test(word) && names(value.prototype).length > 1;
    if (isClass && (seen.has(value) || (names(holder).length > MANY && !TYPE.test(word)))) return;
    if (isClass) {
      const result = typeOf(value.prototype, word);
      doors.push({ ...common, name: path, word: "new", spelling: `new ${path}($*)`, parameters: ["*"], result });
    } else if (typeof value === "function" && !(seen.has(value) && seen.has(word))) {
      const makes = depth === 0 || NUMERIC.test(word);
      const made = makes ? ["12", 12, 12n].map((n) => look(() => value.call(holder, n))).find((x) => typeof x === "object") : null;
      const doc = look(() => comment(text, value));
      const type = made?.constructor?.name;
      const result = made && typeOf(Object.getPrototypeOf(made), depth && type?.length > 2 ? type : word, made);
      doors.push({ ...common, name: path, word, spelling: `${path}($*)`, parameters: parameters(value), result, doc });
    }
    const isNew = !seen.has(value);
    seen.add(value).add(word);
    const isRecord = [null, Object.prototype].includes(Object.getPrototypeOf(value));
    const isNamespace = typeof value === "function" || depth === 0 || isRecord;
    for (const key of isNew && isNamespace && depth < 2 ? names(value) : []) {
      visit(look(() => value[key]), `${path}.${key}`, value, common, depth + 1);
    }
  };

  const errors = [];
  for (const entry of entries) {
    try {
      const whole = load(entry);
      text = look(() => sources(load, entry)) ?? "";
      const hasDefault = Object(whole.default) === whole.default && typeof whole !== "function" && names(whole).length < 3;
      const exported = hasDefault ? whole.default : whole;
      // Another build of the same library has the same names.
      const listed = [...names(exported), ...names(exported.prototype)];
      const words = new Set([...seen, ...doors.map((door) => Reflect.get(door, "word"))]);
      if (listed.length > 8 && listed.filter((key) => words.has(key)).length > 0.9 * listed.length) continue;
      const stem = (entry === entries[0] ? name : entry).replace(/^.*\/|\W?js$/g, "");
      const isClass = typeof exported === "function" && names(exported.prototype).length > 1;
      let local = stem.replace(/\W+(.?)/g, (_, next) => next.toUpperCase()).replace(/^(?=\d|.?$)/, "lib");
      if (isClass) local = exported.name.length > 1 && NAME.test(exported.name) ? exported.name : local;
      if (isClass) local = local[0].toUpperCase() + local.slice(1);
      while (locals.has(local) || !look(() => new Function(`const ${local} = 0`))) local += "_";
      locals.add(local);
      const source = `require(${JSON.stringify(entry)})${hasDefault ? ".default" : ""}`;
      visit(exported, local, undefined, { import: `const ${local} = ${source};` }, 0);
    } catch (error) {
      errors.push(error);
    }
  }
  if (doors.length === 0 && errors.length > 0) throw errors[0];
  fs.writeFileSync(paths.join(process.cwd(), "doors.json"), JSON.stringify(doors));
}

module.exports = survey;
