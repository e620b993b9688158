// Serves the functions of a JavaScript file over the protocol: `node -e SOURCE -- FILE [Number]`.
//
// A function's name suggests an operation. A few easy calls, the probes, then tell Number from BigInt, and
// choose among the readings of that operation: the ways in which people order its arguments and shape its
// result. The command embeds this file, so it stands alone. It needs Node 18.
"use strict";

// With -e a top-level name is a global, which the audited file would see; hence the block.
{
const childProcess = require("node:child_process");
const fs = require("node:fs");
const Module = require("node:module");
const os = require("node:os");
const paths = require("node:path");
const url = require("node:url");
const util = require("node:util");
const vm = require("node:vm");

/** @typedef {(...args: any[]) => any} Fn */
/** @typedef {bigint | bigint[] | string | null} Reply */

const SKIP = "skip";
const exit = process.exit.bind(process);

// ---- Shapes: from what a function returns to what the protocol says.

/** A result that is not of the shape being read. */
class ShapeError extends Error {
  /** @param {unknown} value @param {string} wanted */
  constructor(value, wanted) {
    super(`returned ${oneLine(util.inspect(value), 80)}, not ${wanted}`);
    this.declined = value === SKIP;
  }
}

/** @param {string} text @param {number} limit */
function oneLine(text, limit) {
  const line = text.slice(0, 4 * limit).replace(/\s+/g, " ").trim();
  return line.length <= limit ? line : `${line.slice(0, limit)}...`;
}

/** A library's own integer type is read by its decimal text. @param {any} value @returns {bigint} */
function integer(value) {
  if (typeof value === "bigint") return value;
  if (Number.isInteger(value)) return BigInt(value);
  if (typeof value === "string" || (typeof value?.toString === "function" && !isList(value))) {
    const digits = typeof value.toFixed === "function" && value.isInteger?.() ? value.toFixed() : `${value}`;
    if (/^-?\d+$/.test(digits)) return BigInt(digits);
  }
  throw new ShapeError(value, "an integer");
}

/** @param {any} value */
const isList = (value) => typeof value === "object" && typeof value?.[Symbol.iterator] === "function";
/** @param {unknown} value */
const isNone = (value) => value === null || value === undefined || value === false;
/** @param {unknown} value */
const optional = (value) => (isNone(value) ? null : integer(value));
/** Where there may be no answer, NaN says so too. @param {unknown} value */
const partial = (value) => (Number.isNaN(value) ? null : optional(value));

/** @param {any} value @returns {any[]} */
function items(value) {
  if (!isList(value)) throw new ShapeError(value, "an array");
  return [...value];
}

/** @param {unknown} value */
const integers = (value) => items(value).map(integer);
/** @param {bigint[]} values */
const sorted = (values) => values.sort((a, b) => Number(a - b));

/** An array, or an object: its gcd or numerator, then its other fields by name.
 * @param {any} value @param {number} count @returns {bigint[]} */
function fields(value, count) {
  /** @param {string} key */
  const rank = (key) => (/^(g|gcd|n|num|numerator|base)$/.test(key) ? "" : key);
  const keys = () => Object.keys(value ?? {}).sort((a, b) => (rank(a) < rank(b) ? -1 : 1));
  const values = isList(value) ? [...value] : keys().map((key) => value[key]);
  if (typeof value !== "object" || values.length !== count) throw new ShapeError(value, `${count} integers`);
  return values.map(integer);
}

/** @param {unknown} value */
function first(value) {
  if (isNone(value)) return null;
  if (!Array.isArray(value) || value.length !== 2) throw new ShapeError(value, "a pair");
  return optional(value[0]);
}

/** @param {any} value */
function truth(value) {
  if (!isNone(value) && ![true, 0, 1, 0n, 1n].includes(value)) throw new ShapeError(value, "true or false");
  return value ? 1n : 0n;
}

/** @param {unknown} value */
const sign = (value) => BigInt(Math.sign(Number(integer(value))));
/** @param {unknown} value */
const pair = (value) => fields(value, 2);

/** @param {unknown} value */
function text(value) {
  if (typeof value !== "string" || !/^-?[0-9a-z]+$/i.test(value)) throw new ShapeError(value, "digits");
  return `=${value}`; // Marked, since "skip" and "none" are numerals in base 36.
}

/** @param {any} value */
function powers(value) {
  if (typeof value !== "object" || value === null) throw new ShapeError(value, "an array");
  /** @param {unknown} power */
  const repeated = (power) => {
    const [p, e] = isList(power) ? pair(power) : pair(Object.values(power ?? {}));
    return Array.from({ length: Number(e) }, () => p);
  };
  return sorted((isList(value) ? [...value] : Object.entries(value)).flatMap(repeated));
}

// ---- Readings: each takes the function and a request's arguments, and gives the reply.

/**
 * @typedef {object} Reading
 * @property {string} how For the report; empty for the protocol's own reading.
 * @property {(f: Fn, ...args: any[]) => Reply} ask
 * @property {number} [arity] Where it is not the operation's.
 * @property {RegExp} [names] What the function's name must hold.
 * @property {boolean} [mustAgree] Anything can be read this way, so only right answers speak for it.
 */

/** @param {string} how @param {Reading["ask"]} ask @param {Partial<Reading>} more @returns {Reading} */
const reading = (how, ask, more = {}) => ({ ...more, how, ask });
/** @param {(value: unknown) => Reply} shape */
const direct = (shape, how = "") => reading(how, (f, ...args) => shape(f(...args)));
/** @param {string[]} phrases */
const both = (...phrases) => phrases.filter(Boolean).join(" and ");

/** @param {string} swapped @param {Reading[]} readings */
function eitherOrder(swapped, ...readings) {
  const turned = readings.map((r) =>
    reading(both(`taking ${swapped}`, r.how), (f, ...args) => r.ask((x, y) => f(y, x), ...args), r));
  return [...readings, ...turned];
}

/** @type {Reading["ask"]} */
function quotientOnly(f, a, b) {
  const q = integer(f(a, b));
  return [q, BigInt(a) - q * BigInt(b)];
}

/** @param {string} order */
function bezout(order) {
  return reading(`returning (${[...order].join(", ")})`, (f, a, b) => {
    const values = fields(f(a, b), order.length);
    const [g, x, y] = [..."gxy"].map((letter) => values[order.indexOf(letter)]);
    return [g ?? x * BigInt(a) + y * BigInt(b), x, y ?? (g - x * BigInt(a)) / BigInt(b || 1)];
  });
}

/** @type {Reading["ask"]} */
function withRepeats(f, n) {
  return sorted(integers(f(n))).flatMap((p) => {
    const repeats = [p];
    while (p > 1n && BigInt(n) % p ** BigInt(repeats.length + 1) === 0n) repeats.push(p);
    return repeats;
  });
}

/** @param {string} how @param {number} arity @param {(...args: unknown[]) => unknown[]} arrange */
function congruences(how, arity, arrange) {
  const withModulus = `taking ${how || "(r1, m1, r2, m2)"} and returning (x, modulus)`;
  return [
    reading(how && `taking ${how}`, (f, ...args) => partial(f(...arrange(...args))), { arity }),
    reading(withModulus, (f, ...args) => first(f(...arrange(...args))), { arity }),
  ];
}

/** @param {boolean} lowestFirst @returns {Reading["ask"]} */
const digitList = (lowestFirst) => (f, a, base) => {
  if (a < 0) return SKIP;
  const digits = integers(f(a, base));
  if (digits.some((digit) => digit < 0 || digit >= base)) throw new ShapeError(digits, `base ${base} digits`);
  return text((lowestFirst ? digits.reverse() : digits).map((digit) => digit.toString(36)).join("") || "0");
};

/** @param {boolean} lowestFirst @returns {Reading["ask"]} */
const fromDigitList = (lowestFirst) => (f, numeral, base) => {
  const digits = [...numeral].map((digit) => like(base, parseInt(digit, 36) || 0));
  return numeral[0] === "-" ? SKIP : integer(f(lowestFirst ? digits.reverse() : digits, base));
};

/** `n` in the type of `model`. @param {unknown} model @param {number} n @returns {any} */
const like = (model, n) => (typeof model === "bigint" ? BigInt(n) : n);
/** @param {Fn} f @param {unknown[]} values @param {unknown[]} rest */
const rearranged = (f, values, ...rest) => integers(f(values, ...rest) ?? values);

/** @param {(value: unknown) => Reply} shape */
const fractionPairs = (shape) => [
  direct(shape),
  reading("taking two pairs", (f, p, q, r, s) => shape(f([p, q], [r, s])), { arity: 2 }),
];

const INTEGER = [direct(optional)];
const PARTIAL = direct(partial);
const FIRST = direct(first, "returning a pair that begins with the answer");
const OF_LIST = [...INTEGER, reading("taking an array", (f, ...args) => optional(f(args)), { arity: 1 })];
const DIVISION = [direct(pair), reading("returning the quotient alone", quotientOnly)];
const ROOTS = direct((roots) => (isNone(roots) ? null : (integers(roots)[0] ?? null)), "returning all roots");
const FACTORS = [
  direct((value) => sorted(integers(value))),
  direct(powers, "returning primes with their exponents"),
  reading("returning each prime once", withRepeats, { names: /prime(factor|divisor)s|^factors/ }),
];
const FIBONACCI = [
  ...INTEGER,
  reading("counting from fib(0) = fib(1) = 1", (f, n) => (n ? integer(f(n - like(n, 1))) : SKIP)),
  reading("counting from fib(1) = 0", (f, n) => integer(f(n + like(n, 1)))),
  FIRST,
];
const CRT = [
  ...congruences("", 4, (r, m, s, n) => [r, m, s, n]),
  ...congruences("(r1, r2, m1, m2)", 4, (r, m, s, n) => [r, s, m, n]),
  ...congruences("(residues, moduli)", 2, (r, m, s, n) => [[r, s], [m, n]]),
  ...congruences("(moduli, residues)", 2, (r, m, s, n) => [[m, n], [r, s]]),
  ...congruences("an array of [residue, modulus]", 1, (r, m, s, n) => [[[r, m], [s, n]]]),
  ...congruences("an array of [modulus, residue]", 1, (r, m, s, n) => [[[m, r], [n, s]]]),
];
const TO_RADIX = eitherOrder(
  "(base, a)",
  direct(text),
  reading("returning an array of digits", digitList(false)),
  reading("returning an array of digits, lowest first", digitList(true)),
);
const FROM_RADIX = eitherOrder(
  "(base, digits)",
  ...INTEGER,
  reading("reading capital letters", (f, digits, base) => optional(f(digits.toUpperCase(), base))),
  reading("reading small letters", (f, digits, base) => optional(f(digits.toLowerCase(), base))),
  reading("reading an array of digits", fromDigitList(false)),
  reading("reading an array of digits, lowest first", fromDigitList(true)),
);
const [NOT_RIGHT, NOT_LEFT] = [{ names: /^(?!.*right)/ }, { names: /^(?!.*left)/ }];
const ROTATE = eitherOrder(
  "(k, items)",
  reading("rotating left", (f, k, ...xs) => rearranged(f, xs, k), NOT_RIGHT),
  reading("rotating right", (f, k, ...xs) => rearranged(f, xs, like(k, xs.length) - k), NOT_LEFT),
  reading("rotating left in place", (f, k, ...xs) => (f(xs, k), integers(xs)), { ...NOT_RIGHT, mustAgree: true }),
);

// ---- Operations.

const [PLAIN, GUESS] = [0, 2];

/**
 * `names` has three tiers, divided by bars. A PLAIN name means the operation, so its function is audited
 * however wrong it is. A WORD has other uses, and its function must return the right kind of thing. A GUESS
 * must agree with the probes.
 * @param {string} parameters @param {string} gives @param {string} names @param {string} probes
 */
function operation(parameters, gives, names, probes, readings = INTEGER) {
  return { parameters, gives, tiers: names.split("|").map((tier) => tier.trim().split(" ")), probes, readings };
}

/** @param {string} names @param {string[]} signed */
const division = (names, ...signed) => operation("a, b", "[q, r]",
  `${names} divmod divrem quorem quotrem quotientremainder | | div divide division quotient intdiv idiv longdivision`,
  `7 2=3 1, 23 5=4 3, 100 7=14 2, 3 8=0 3, 45 6=7 3, 12 4=3 0, -7 2=${signed[0]}, 7 -2=${signed[1]}, -7 -2=${signed[2]}`,
  DIVISION);

/** @type {Record<string, ReturnType<typeof operation>>} */
const OPERATIONS = {
  add: operation("a, b", "an integer", "| add | plus addition", "2 3=5, 10 7=17, 25 17=42, 4 0=4"),
  sub: operation("a, b", "an integer", "| sub | subtract minus", "5 3=2, 17 7=10, 42 25=17, 4 0=4"),
  mul: operation("a, b", "an integer", "| mul karatsuba | multiply mult times multiplication",
    "2 3=6, 6 7=42, 12 11=132, 15 7=105, 5 1=5, 4 0=0"),
  square: operation("a", "an integer", "| square | sqr", "3=9, 7=49, 12=144, 5=25, 1=1, 0=0"),
  cmp: operation("a, b", "-1, 0 or 1", "| cmp | compare", "2 3=-1, 9 4=1, 5 5=0, 1 8=-1", [direct(sign)]),
  shl: operation("a, k", "an integer", "shl | | lshift shiftleft leftshift", "3 2=12, 5 4=80, 7 0=7"),
  shr: operation("a, k", "an integer", "shr | | rshift shiftright rightshift", "13 2=3, 80 4=5, 7 0=7"),
  div_trunc: division("divtrunc truncdiv tdivmod", "-3 -1", "-3 1", "3 -1"),
  div_floor: division("divfloor floordiv divmodfloor fdivmod", "-4 1", "-4 -1", "3 -1"),
  div_euclid: division("diveuclid eucliddiv euclideandivision", "-4 1", "-3 1", "4 1"),
  gcd: operation("a, b", "an integer",
    "gcd igcd hcf gcf greatestcommondivisor greatestcommonfactor highestcommonfactor" +
    " | | euclid euclidean euclideanalgorithm euclidsalgorithm stein pgcd ggt mcd",
    "12 18=6, 35 21=7, 17 5=1, 48 36=12, 9 9=9, 10 25=5, 5 0=5, 0 4=4", OF_LIST),
  lcm: operation("a, b", "an integer", "lcm ilcm leastcommonmultiple lowestcommonmultiple | | ppcm kgv",
    "4 6=12, 21 6=42, 5 7=35, 9 9=9, 10 4=20, 3 0=0", OF_LIST),
  egcd: operation("a, b", "[g, x, y], [x, y, g] or [x, y], where g = x*a + y*b",
    "egcd xgcd extgcd exgcd extendedgcd gcdext gcdex igcdex gcdextended extendedeuclid extendedeuclidean" +
    " extendedeuclideanalgorithm exteuclid euclidextended | bezout bezoutcoefficients | eea gcd euclid",
    "240 46=2, 35 21=7, 12 42=6, 17 5=1, 99 78=3, 25 65=5, 5 0=5, 0 4=4",
    ["gxy", "xyg", "xgy", "xy", "gx"].map(bezout)),
  pow: operation("a, n", "an integer", "ipow | pow power | binpow qpow exp exponent exponentiate exponentiation",
    "2 5=32, 3 4=81, 5 3=125, 7 2=49, 6 1=6, 3 0=1"),
  isqrt: operation("a", "an integer",
    "isqrt intsqrt integersqrt integersquareroot floorsqrt sqrtfloor | | sqrt squareroot",
    "10=3, 24=4, 99=9, 50=7, 35=5, 8=2, 49=7, 1=1, 0=0", [...INTEGER, FIRST]),
  iroot: operation("a, k", "an integer", "iroot introot integerroot integernthroot inthroot | | root nthroot kthroot",
    "30 3=3, 100 3=4, 99 2=9, 80 4=2, 200 3=5, 64 3=4, 9 1=9", eitherOrder("(k, a)", ...INTEGER, FIRST)),
  ilog: operation("a, b", "an integer", "ilog intlog integerlog floorlog | | log logarithm",
    "100 3=4, 999 10=2, 33 2=5, 50 7=2, 15 2=3, 16 2=4, 1 5=0", eitherOrder("(base, a)", ...INTEGER, FIRST)),
  mul_mod: operation("a, b, m", "an integer",
    "mulmod modmul modmult multmod modmultiply multiplymod modularmultiply modularmultiplication | | mul multiply",
    "7 8 5=1, 12 11 7=6, 9 9 13=3, 6 7 10=2, 5 1 3=2, 4 0 9=0"),
  pow_mod: operation("a, n, m", "an integer",
    "powmod modpow modexp expmod powermod modpower modularpow modularpower modularexp modularexponentiation" +
    " | pow power | binpow qpow exp exponentiation",
    "2 10 1000=24, 3 5 7=5, 5 3 13=8, 7 4 11=3, 4 13 497=445, 9 1 5=4, 3 0 7=1",
    [...INTEGER, reading("taking (a, m, n)", (f, a, n, m) => optional(f(a, m, n)))]),
  inv_mod: operation("a, m", "an integer, or null",
    "invmod modinv modinverse inversemod modularinverse modmultinverse multiplicativeinverse" +
    " modularmultiplicativeinverse | | inverse invert inv mulinv",
    "3 7=5, 10 17=12, 7 11=8, 5 13=8, 2 19=10, 1 5=1", eitherOrder("(m, a)", PARTIAL)),
  order: operation("a, m", "an integer, or null", "multiplicativeorder multorder norder ordermod modorder | order | ord",
    "2 7=3, 3 7=6, 2 11=10, 4 9=3, 5 13=4, 1 5=1", eitherOrder("(m, a)", PARTIAL)),
  sqrt_mod: operation("a, p", "an integer, or null",
    "sqrtmod modsqrt modularsqrt sqrtmodp sqrtmodprime tonellishanks tonelli cipolla | |",
    "2 7=3|4, 10 13=6|7, 5 11=4|7, 2 17=6|11, 5 41=13|28, 0 7=0", eitherOrder("(p, a)", PARTIAL, ROOTS)),
  jacobi: operation("a, n", "-1, 0 or 1", "jacobisymbol | jacobi | kronecker kroneckersymbol",
    "2 7=1, 3 7=-1, 2 15=1, 7 15=-1, 6 9=0, 8 21=-1, 1 3=1"),
  crt: operation("r1, m1, r2, m2", "an integer, or null", "crt chineseremainder chineseremaindertheorem solvecrt | |",
    "2 3 3 5=8, 1 4 2 7=9, 3 5 4 11=48, 5 7 2 9=47, 4 13 1 2=17, 0 3 0 4=0", CRT),
  is_prime: operation("n", "true or false",
    "isprime isprimenumber isprobableprime isprobablyprime | checkprime primecheck primalitytest" +
    " | prime millerrabin bpsw bailliepsw",
    "7=1, 13=1, 97=1, 29=1, 2=1, 3=1, 15=0, 91=0, 12=0, 25=0, 4=0, 1=0", [direct(truth)]),
  factor: operation("n", "an array of primes, or a Map of their exponents",
    "factorint factorize factorise primefactorization primefactorisation primefactors" +
    " | factor factorization factorisation | factors primedivisors trialdivision",
    "12=2 2 3, 360=2 2 2 3 3 5, 49=7 7, 50=2 5 5, 27=3 3 3, 30=2 3 5, 13=13, 2=2", FACTORS),
  totient: operation("n", "an integer", "totient eulerphi eulertotient eulerstotient totientfunction | | phi euler",
    "9=6, 10=4, 12=4, 13=12, 36=12, 2=1, 1=1"),
  fib: operation("n", "an integer", "fib fibonacci fibo nthfibonacci fibonaccinumber | |",
    "5=5, 7=13, 10=55, 12=144, 6=8, 3=2, 2=1, 1=1, 0=0", FIBONACCI),
  pell: operation("d", "[x, y], or null", "pell solvepell pellsolve pellequation | |",
    "2=3 2, 3=2 1, 7=8 3, 6=5 2, 13=649 180", [direct((value) => (isNone(value) ? null : pair(value)))]),
  to_radix: operation("a, base", "a string of digits",
    "toradix tobase inttobase numbertobase decimaltobase | | baserepr digits todigits",
    "6 2==110, 100 8==144, 11 3==102, 47 5==142, 123 10==123, 0 2==0", TO_RADIX),
  from_radix: operation("digits, base", "an integer", "fromradix frombase basetoint basetodecimal | | parseint fromdigits",
    "110 2=6, 144 8=100, 102 3=11, 142 5=47, 123 10=123, 1f 16=31, 1F 16=31", FROM_RADIX),
  frac_reduce: operation("p, q", "[p, q]", "fracreduce reducefraction simplifyfraction lowestterms | | simplify reduce",
    "6 8=3 4, 10 4=5 2, 9 27=1 3, 5 7=5 7",
    [direct(pair), reading("taking a pair", (f, p, q) => pair(f([p, q])), { arity: 1 })]),
  frac_add: operation("p, q, r, s", "[p, q]", "fracadd addfrac addfraction addfractions fractionadd | |",
    "1 2 1 3=5 6, 2 3 1 5=13 15, 3 4 2 7=29 28", fractionPairs(pair)),
  frac_mul: operation("p, q, r, s", "[p, q]", "fracmul mulfrac mulfractions multiplyfractions fractionmul | |",
    "1 2 3 5=3 10, 2 3 4 5=8 15, 3 4 5 7=15 28", fractionPairs(pair)),
  frac_cmp: operation("p, q, r, s", "-1, 0 or 1", "fraccmp cmpfrac comparefractions fractioncmp | |",
    "1 2 1 3=1, 2 7 3 5=-1, 1 2 2 4=0", fractionPairs(sign)),
  frac_closest: operation("p, q, bound", "[p, q]", "fracclosest closestfraction limitdenominator | |",
    "355 113 10=22 7, 191 23 4=25 3, 10 31 5=1 3", [direct(pair)]),
  rotate: operation("items, k", "the rotated array",
    "| rotate rotateleft leftrotate rotateright rightrotate rotatelist rotatearray | rotated",
    "1 5 6 7=6 7 5, 2 1 2 3 4 5=3 4 5 1 2, 3 4 5 6 7=7 4 5 6, 2 1 2 3 4 5 6=3 4 5 6 1 2, 0 8 9=8 9", ROTATE),
  reverse: operation("items", "the reversed array", "| reverse reverselist reversearray | reversed rev",
    "1 2 3=3 2 1, 4 5 6 7=7 6 5 4, 8 9=9 8", [reading("", (f, ...values) => rearranged(f, values))]),
};

// Words that tell how a function works and not what it computes, as in gcdRecursive.
const QUALIFIERS = new RegExp(
  "^(my|get|find|calc|calculate|compute|fast|quick|slow|naive|simple|recursive|rec|iterative|iter|binary" +
  "|euclid|euclidean|stein|by|subtraction|trial|division|memo|doubling|matrix|big|bigint|int|v?[0-9]+)$");

/** The name without case or underscores, and then without its qualifiers. @param {string} name */
function spellings(name) {
  const words = (name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\d+/gu) ?? []).map((word) => word.toLowerCase());
  return [words.join(""), words.filter((word) => !QUALIFIERS.test(word)).join("")];
}

/** The operations that a name suggests, each with the name's tier. @param {string} name */
function suggested(name) {
  const [whole, bare] = spellings(name);
  return Object.entries(OPERATIONS).flatMap(([op, { tiers }]) => {
    const tier = tiers.findIndex((names) => names.some((n) => n && (n === whole || n === bare)));
    return tier < 0 ? [] : [{ op, tier: tier === PLAIN || tiers[tier].includes(whole) ? tier : GUESS }];
  });
}

/** @typedef {"Number" | "BigInt" | "mixed"} Mode In the last, counts are Numbers and the rest BigInts. */

/** The place of the argument that is a count. @type {Record<string, number | undefined>} */
const COUNT = { shl: 1, shr: 1, pow: 1, iroot: 1, ilog: 1, pow_mod: 1, fib: 0, to_radix: 1, from_radix: 1, rotate: 0 };

/** Answers a request's words by one reading of a function.
 * @param {string} op @param {Mode} mode @param {Reading} read @param {Fn} f @returns {(words: string[]) => Reply} */
function handler(op, mode, read, f) {
  const count = mode === "mixed" ? COUNT[op] : undefined;
  return (words) => {
    if (count !== undefined && !Number.isSafeInteger(Number(words[count]))) return SKIP;
    return read.ask(f, ...words.map((word, i) => {
      if (op === "from_radix" && i === 0) return word;
      return mode === "Number" || i === count ? Number(word) : BigInt(word);
    }));
  };
}

/** @param {unknown} reply */
const render = (reply) => (Array.isArray(reply) ? reply.join(" ") : `${reply ?? "none"}`);

// ---- Probing.

const sandbox = vm.createContext({});
const CALL = new vm.Script("call()");

/** Calls `f`, unless it takes too long. Only processor time counts, so a busy machine changes no reading.
 * @param {() => unknown} f @param {number} timeout In milliseconds. @returns {unknown[]} The result, if any. */
function within(f, timeout) {
  /** @type {unknown[]} */
  const outcome = [];
  sandbox.call = () => outcome.push(f());
  const start = process.cpuUsage();
  for (let tries = 0; tries < 4 && !outcome.length && process.cpuUsage(start).user < 500 * timeout; tries++) {
    try {
      CALL.runInContext(sandbox, { timeout });
    } catch (error) {
      if (Object(error).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    }
  }
  return outcome;
}

/** A function under probing: its calls are cut short, and its results are kept. @param {Fn} f */
function guarded(f) {
  const hangs = new Set();
  let timeout = 300; // The first call may have to load, compile or sieve.
  /** @type {unknown[]} */
  const results = [];
  /** @param {unknown[]} args */
  const call = (...args) => {
    const key = args.join();
    const limit = timeout;
    timeout = 50;
    const outcome = hangs.has(key) || hangs.size >= 3 ? [] : within(() => {
      const result = f(...args);
      if (util.types.isPromise(result)) result.catch(() => {});
      if (!util.types.isGeneratorObject(result)) return result;
      const yielded = [];
      for (const item of result) if (yielded.push(item) === 1000) break;
      return yielded;
    }, limit);
    if (outcome.length === 0) {
      hangs.add(key);
      throw new Error("it did not return");
    }
    results.push(outcome[0]);
    return outcome[0];
  };
  return { call, results };
}

/** The reply, or the exception in its place. @param {(words: string[]) => Reply} ask @param {string} request */
function attempt(ask, request) {
  try {
    return ask(request.split(" "));
  } catch (error) {
    return error instanceof Error ? error : new Error(describe(error));
  }
}

/** How a handler does on probes: `score` is the share that it got right.
 * @param {string} op @param {(words: string[]) => Reply} ask @param {string} probes */
function examine(op, ask, probes) {
  let right = 0;
  const replies = probes.split(", ").map((probe) => {
    const [request, expected] = probe.split(/=(.*)/);
    const reply = attempt(ask, request);
    if (op === "egcd" && Array.isArray(reply)) {
      // Half for the gcd, so that wrong coefficients are still read in their right places.
      const [[a, b], [g, x, y]] = [request.split(" ").map(BigInt), reply];
      if (g === BigInt(expected)) right += x * a + y * b === g ? 1 : 0.5;
    } else if (expected.split("|").includes(render(reply).toLowerCase())) {
      right += 1;
    }
    return reply;
  });
  const readable = replies.filter((reply) => reply !== null && !(reply instanceof Error)).length;
  return { score: right / replies.length, readable, replies };
}

/** @typedef {{name: string, f: Fn, call: Fn, own: boolean}} Candidate `call` is `f` on its owner. */
/** @typedef {ReturnType<typeof examine> & {read: Reading, mode: Mode, fits: boolean, results: unknown[]}} Trial */

/** Tries the readings until one is right. @param {string} op @param {Candidate} candidate @param {Mode} mode */
function tryReadings(op, { name, f, call }, mode) {
  const { parameters, probes, readings } = OPERATIONS[op];
  const guard = guarded(call);
  /** @type {Trial[]} */
  const trials = [];
  for (const read of readings.filter(({ names }) => names?.test(spellings(name)[0]) ?? true)) {
    const fits = !read.mustAgree && [0, read.arity ?? parameters.split(",").length].includes(f.length);
    const outcome = examine(op, handler(op, mode, read, guard.call), probes);
    trials.push({ ...outcome, read, mode, fits, results: guard.results.splice(0) });
    if (outcome.score === 1) break;
  }
  return trials;
}

/** Why a function is not taken for an operation. */
class UnfitError extends Error {}

/** The trials that no other beats. @param {Trial[]} trials @param {(trial: Trial) => number} merit */
function leaders(trials, merit) {
  const best = Math.max(...trials.map(merit));
  return trials.filter((trial) => merit(trial) === best);
}

/** The best trials, of which there are several when more than one mode will do.
 * @param {string} op @param {Candidate} candidate @param {number} tier */
function chooseReading(op, candidate, tier) {
  /** @type {Mode[]} */
  const modes = op in COUNT ? ["BigInt", "mixed", "Number"] : ["BigInt", "Number"];
  const trials = modes.flatMap((mode) => tryReadings(op, candidate, mode));
  const best = leaders(trials, ({ score, readable }) => score + readable / 1000);
  if (best[0].score >= 2 / 3) return best;
  const fitting = trials.filter(({ fits }) => fits);
  if (fitting.length === 0) throw new UnfitError(`it takes ${candidate.f.length} argument(s)`);
  const wrong = leaders(fitting, ({ score, readable }) => (score >= 0.4 ? score : 0) + readable / 1000);
  const failures = wrong.flatMap(({ replies }) => replies).filter((reply) => reply instanceof Error);
  const misshapen = failures.find((failure) => failure instanceof ShapeError);
  // A fraction or NaN where an integer is due is a wrong answer, not another shape.
  const numeric = misshapen && /^returned (NaN|-?Infinity|-?[\d.]+), not an integer/.test(misshapen.message);
  if (tier !== GUESS && (wrong[0].readable || (tier === PLAIN && (!misshapen || numeric)))) return wrong;
  if (misshapen) throw new UnfitError(`it ${misshapen.message}`);
  throw new UnfitError(wrong[0].readable || !failures[0] ? "on easy calls it computes something else"
    : `it threw ${describe(failures[0])}`);
}

const SPEAKS_BIGINT = /\b(BigInt|bigint|\d+n)\b/;
const SMALL_RESULT = ["cmp", "frac_cmp", "ilog", "is_prime", "jacobi"];

/** The kind of integer that a function is written for, or none if nothing tells.
 * @param {string} op @param {Fn} f @param {Trial[]} trials */
function kindOf(op, f, trials) {
  const [small, big] = [trials.find((t) => t.mode === "Number"), trials.find((t) => t.mode !== "Number")];
  if (!small || !big) return small ? "Number" : "BigInt";
  if (!SMALL_RESULT.includes(op) && op !== "to_radix") {
    /** @param {any} value @returns {boolean} */
    const numbers = (value) => typeof value === "number" ||
      ((Array.isArray(value) || value?.constructor === Object) && Object.values(value).every(numbers));
    /** @param {Trial} trial */
    const givesNumbers = ({ results }) => results.filter((result) => !isNone(result)).every(numbers);
    if (big.results.some((result) => !isNone(result)) && givesNumbers(big)) return "Number";
    if (op !== "factor" && !givesNumbers(small)) return "BigInt";
  }
  return SPEAKS_BIGINT.test(String(f)) ? "BigInt" : undefined;
}

/** @param {bigint} a @param {bigint} b */
function gcd(a, b) {
  while (b) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

/** Whether a^(m-1) is 1 modulo m, as it is for a prime. @param {bigint} a @param {bigint} m */
function obeysFermat(a, m) {
  const power = [...(m - 1n).toString(2)].reduce((p, bit) => (p * p * (bit === "1" ? a : 1n)) % m, 1n);
  return (power + m) % m === 1n;
}

/** For a large x, a request and its exact answer. @type {Record<string, (x: bigint) => [string, bigint]>} */
const EXACT = {
  add: (x) => [`${x * x} ${x}`, x * x + x],
  sub: (x) => [`${x * x} ${x}`, x * x - x],
  mul: (x) => [`${x * x} 3`, 3n * x * x],
  square: (x) => [`${x}`, x * x],
  pow: (x) => [`${x} 2`, x * x],
  fib: (x) => {
    let [a, b] = [0n, 1n];
    for (let n = 0n; n < 60n + (x % 17n); n++) [a, b] = [b, a + b];
    return [`${60n + (x % 17n)}`, a];
  },
};

/** Some functions pass for an operation on small numbers, and are right to differ from it.
 * @param {string} op @param {Mode} mode @param {(words: string[]) => Reply} ask */
function refuseOtherMeanings(op, mode, ask) {
  if (op === "factor" && /\b3 4 6\b/.test(render(attempt(ask, "36")))) throw new UnfitError("it lists divisors");
  if (!(op in EXACT)) return;
  let modulus = 0n;
  for (const k of [0n, 1n, 2n, 5n, 7n]) {
    const [request, exact] = EXACT[op](17n * 3n ** (mode === "Number" ? 13n : 400n) + k);
    const reply = attempt(ask, request);
    if (typeof reply !== "bigint" || reply === exact) return;
    modulus = gcd(modulus, exact - reply);
  }
  if (modulus > 2n && obeysFermat(2n, modulus)) throw new UnfitError(`it works modulo ${modulus}`);
}

/** @type {Record<string, string[] | undefined>} */
const NO_ANSWER = {
  inv_mod: ["2 4", "6 9"],
  order: ["2 4", "6 9"],
  sqrt_mod: ["3 7", "2 13"],
  crt: ["1 4 2 6", "0 6 1 9"],
  pell: ["4", "9"],
};

/** Learns whether -1 or 0 is the function's way to say that there is no answer.
 * @param {string} op @param {Reading} read @param {(words: string[]) => Reply} ask */
function readSentinel(op, read, ask) {
  const [sentinel, again] = (NO_ANSWER[op] ?? []).map((request) => render(attempt(ask, request)));
  if (sentinel !== again || !["-1", "0", "0 0", "-1 -1"].includes(sentinel)) return read;
  return reading(both(read.how, `saying ${sentinel} for none`), (f, ...args) => {
    const reply = read.ask(f, ...args);
    const zeroIsRight = ["sqrt_mod", "crt"].includes(op) && args.every((r, i) => i % 2 || !(r % args[i + 1]));
    return render(reply) === sentinel && !(reply === 0n && zeroIsRight) ? null : reply;
  }, read);
}

/** Keeps to the textbook's domain where a function shows that it was written for no more.
 * @param {string} op @param {Candidate} candidate @param {Reading} read @param {(words: string[]) => Reply} ask */
function readDomain(op, { name, f }, read, ask) {
  /** @param {string} probes */
  const fails = (probes) => examine(op, ask, probes).score < 1;
  /** @param {string} domain @param {(...args: any[]) => boolean} holds */
  const only = (domain, holds) => reading(both(read.how, `meant for ${domain} only`),
    (g, ...args) => (holds(...args) ? read.ask(g, ...args) : SKIP), read);
  if (op === "crt") {
    const { score, readable } = examine(op, ask, "2 4 4 6=10|22, 3 6 0 9=9|27|45");
    const coprime = only("coprime moduli", (_r, m, _s, n) => gcd(BigInt(m), BigInt(n)) === 1n);
    if (score < 1 && (!readable || read.arity !== 4)) return coprime;
  }
  if (op === "inv_mod" && /^[^)]*\b(p|prime)\b/.test(String(f)) && fails("2 9=5, 7 15=13")) {
    return only("prime moduli", (a, m) => obeysFermat(BigInt(a), BigInt(m)));
  }
  if (op.endsWith("_radix") && !spellings(name)[0].endsWith("radix")) {
    const probes = op === "to_radix" ? ["31 16==1f", "71 36==1z"] : ["1f 16=31", "1z 36=71"];
    if (fails(probes[0])) return only("bases up to 10", (_, base) => base <= 10);
    if (fails(probes[1])) return only("bases up to 16", (_, base) => base <= 16);
  }
  return read;
}

/** @typedef {Candidate & {op: string, kind: string, how: string, ask: (words: string[]) => Reply}} Match */

/** @param {string} op @param {Candidate} candidate @param {string} kind @param {Trial[]} trials @returns {Match} */
function match(op, candidate, kind, trials) {
  const trial = trials.find(({ mode }) => (mode === "Number") === (kind === "Number")) ?? trials[0];
  const guard = guarded(candidate.call);
  /** @param {Reading} read */
  const probing = (read) => handler(op, trial.mode, read, guard.call);
  attempt(probing(trial.read), OPERATIONS[op].probes.split("=")[0]); // Spends the first call's long limit.
  refuseOtherMeanings(op, trial.mode, probing(trial.read));
  const withNone = readSentinel(op, trial.read, probing(trial.read));
  const read = readDomain(op, candidate, withNone, probing(withNone));
  const how = both(read.how, trial.mode === "mixed" ? "taking its count as a Number" : "");
  return { ...candidate, op, kind, how, ask: handler(op, trial.mode, read, candidate.call) };
}

/** A function for each operation and kind of integer that has one, and notes on those left out.
 * @param {{candidates: Candidate[], source: string}} file */
function discover({ candidates, source }) {
  /** @type {string[]} */
  const notes = [];
  /** @param {string} name @param {string} op @param {unknown} why */
  const refusal = (name, op, why) => {
    if (!(why instanceof UnfitError)) throw why;
    const { parameters, gives } = OPERATIONS[op];
    return `left out ${name}: ${why.message}; ${op}(${parameters}) is expected to return ${gives}`;
  };
  /** @param {Candidate} candidate */
  const rank = ({ name, own }) => (own ? 0 : 16) + (name.startsWith("_") ? 8 : 0) + (name in OPERATIONS ? 0 : 4) +
    Math.min(...suggested(name).map(({ tier }) => tier));
  const read = candidates.sort((a, b) => rank(a) - rank(b)).flatMap((candidate) => {
    /** @type {string[]} */
    const refusals = [];
    const found = suggested(candidate.name).sort((a, b) => a.tier - b.tier).flatMap(({ op, tier }) => {
      try {
        const trials = chooseReading(op, candidate, tier);
        return [{ op, candidate, trials, kind: kindOf(op, candidate.f, trials) }];
      } catch (why) {
        refusals.push(refusal(candidate.name, op, why));
        return [];
      }
    });
    if (found.length === 0) notes.push(refusals[0]);
    if (!found[0]?.op.startsWith("div_")) return found;
    return found.sort((a, b) => b.trials[0].score - a.trials[0].score).slice(0, 1);
  });
  // A function that works with either kind, such as a * b % m, is meant for the kind that its file uses.
  const kinds = new Set(read.map(({ kind }) => kind));
  const usual = kinds.has("BigInt") || (!kinds.has("Number") && SPEAKS_BIGINT.test(source)) ? "BigInt" : "Number";
  /** @type {Match[]} */
  const taken = [];
  for (const { op, candidate, trials, kind = usual } of read) {
    const { name } = candidate;
    const holder = taken.find((other) => other.op === op && other.kind === kind);
    try {
      if (!holder) taken.push(match(op, candidate, kind, trials));
      else if (candidate.own && holder.f !== candidate.f) notes.push(`left out ${name}: ${holder.name} is taken for ${op}`);
    } catch (why) {
      notes.push(refusal(name, op, why));
    }
  }
  return { taken, notes };
}

// ---- The file and the protocol.

/** @param {unknown} error */
function describe(error) {
  if (error instanceof ShapeError) return error.message;
  const { name, message } = util.types.isNativeError(error) ? error : { name: "thrown", message: util.inspect(error) };
  return oneLine(`${name}: ${message}`, 300);
}

/** Runs a read or a write, waiting where the descriptor does not. @param {() => number} transfer */
function blocking(transfer) {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (Object(error).code === "EOF") return 0;
      if (Object(error).code === "EPIPE") exit(0);
      if (Object(error).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** @param {number} fd @param {string | Uint8Array} data */
function write(fd, data) {
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  for (let done = 0; done < bytes.length; ) done += blocking(() => fs.writeSync(fd, bytes, done));
  return true;
}

/** @param {string} message @returns {never} */
function giveUp(message) {
  write(2, `${message}\n`);
  return exit(2);
}

/** Moves the protocol to new descriptors: the file reads nothing, and what it prints goes to stderr. */
function takeStreams() {
  // Node has no dup, but a descriptor can be opened again by name, and the next open takes the lowest free.
  const [requests, replies] = ["r", "a"].map((flags, fd) => {
    try {
      const copy = fs.openSync(`/dev/fd/${fd}`, flags);
      fs.closeSync(fd);
      fs.openSync(os.devNull, flags);
      return copy;
    } catch {
      return fd;
    }
  });
  // Written at once: the loop below never yields, so a queue would only grow.
  process.stdout.write = process.stderr.write = (/** @type {string | Uint8Array} */ data) => write(2, data);
  return { requests, replies };
}

// Added to the file's text, this reaches the top-level names that it does not export.
const PEEK = "\n;globalThis.porismPeek = (porismName) => eval(porismName);\n";

/** @param {string} path @param {string} source @returns {Promise<unknown>} */
async function importModule(path, source) {
  const address = url.pathToFileURL(path).href;
  const hook = `export const load = (url, context, next) => url === ${JSON.stringify(address)}
    ? { format: "module", source: ${JSON.stringify(source + PEEK)}, shortCircuit: true } : next(url, context);`;
  Reflect.set(process, "noDeprecation", true);
  Module.register?.(`data:text/javascript,${encodeURIComponent(hook)}`);
  try {
    return await import(address);
  } catch (error) {
    // An import's syntax error has no line number; Node's own check gives one.
    const check = ["--input-type=module", "--check"];
    const { stderr } = childProcess.spawnSync(process.execPath, check, { input: source, encoding: "utf8" });
    throw error instanceof SyntaxError && stderr ? stderr.replace("[stdin]", path) : error;
  }
}

/** Runs the file as `node FILE` would, but not as the main module.
 * @param {string} path @param {string} source @returns {Promise<{exported: unknown}>} */
async function run(path, source) {
  if (path.endsWith(".mjs")) return { exported: await importModule(path, source) };
  try {
    vm.compileFunction(source, ["exports", "require", "module", "__filename", "__dirname"], { filename: path });
  } catch (error) {
    if (path.endsWith(".cjs") || !/^\s*(import|export)\b|\bimport\.meta|\bawait\b/m.test(source)) throw error;
    return { exported: await importModule(path, source) };
  }
  const file = /** @type {any} */ (new Module(path, new Module("porism")));
  file.filename = path;
  file.paths = /** @type {any} */ (Module)._nodeModulePaths(paths.dirname(path));
  Module.createRequire(path).cache[path] = file;
  file._compile(source + PEEK, path);
  file.loaded = true;
  return { exported: file.exports };
}

/** The functions with suggestive names that the file exports, defines or imports. @param {string} given */
async function load(given) {
  const path = fs.realpathSync(given);
  const bytes = fs.readFileSync(path);
  const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)];
  const source = new TextDecoder(encoding).decode(bytes);
  const builtIn = new Set(Object.getOwnPropertyNames(globalThis));
  const { exported } = await run(path, source);

  /** @type {Candidate[]} */
  const candidates = [];
  /** @param {string} name @param {() => any} get @param {unknown} [owner] */
  const offer = (name, get, owner) => {
    if (suggested(name).length === 0 || candidates.some((other) => other.name === name)) return;
    try {
      const f = get();
      if (typeof f !== "function" || /^class\b/.test(String(f))) return;
      // What the file exports or writes out is its own; the rest it imported for its own use.
      candidates.push({ name, f, call: f.bind(owner), own: owner !== undefined || source.includes(String(f)) });
    } catch {
      // Not a top-level name.
    }
  };
  for (const owner of [exported, Object(exported).default].map(Object)) {
    const inherited = Object.getOwnPropertyNames(Object.getPrototypeOf(owner) ?? {});
    for (const name of [...Object.getOwnPropertyNames(owner), ...inherited]) offer(name, () => owner[name], owner);
    if (typeof owner === "function") {
      offer(suggested(owner.name).length ? owner.name : paths.parse(path).name, () => owner, null);
    }
  }
  const peek = Reflect.get(globalThis, "porismPeek");
  for (const name of new Set(source.match(/[\p{ID_Start}$_][\p{ID_Continue}$]*/gu))) {
    if (!builtIn.has(name)) offer(name, () => peek(name));
  }
  return { candidates, source };
}

/** @param {string} path @param {unknown} error @returns {never} */
function doesNotLoad(path, error) {
  const story = typeof error === "string" ? error : (Object(error).stack ?? describe(error));
  const ours = /^\s+at .*(node:|\[eval\])|^Node\.js v/;
  return giveUp(`${path} does not load:\n${String(story).split("\n").filter((line) => !ours.test(line)).join("\n")}`);
}

/** @param {Match[]} taken @param {string[]} leftOut @param {boolean} also Whether Numbers are still to come. */
function greeting(taken, leftOut, also) {
  const small = taken[0].kind === "Number";
  const notes = [
    `took ${taken.map(({ name, op }) => (name === op ? op : `${name} for ${op}`)).join(", ")}`,
    small ? "called with Number, so only what fits 2^53 is asked" : "called with BigInt",
    ...taken.filter(({ how }) => how).map(({ name, how }) => `read ${name} as ${how}`),
    ...leftOut,
  ];
  return [
    `ops=${taken.map(({ op }) => op)}`,
    ...(small ? [`min=${Number.MIN_SAFE_INTEGER} max=${Number.MAX_SAFE_INTEGER}`] : []),
    ...(also ? ["also=Number"] : []),
    ...notes.map((note) => `note=${encodeURIComponent(Buffer.from(note).toString())}`),
  ].join(" ");
}

/** @param {ReturnType<typeof takeStreams>} streams @param {Match[]} taken @param {string} hello */
function serve({ requests, replies }, taken, hello) {
  const handlers = Object.fromEntries(taken.map(({ op, ask }) => [op, ask]));
  /** @param {string} line */
  const answer = (line) => {
    const [op, ...words] = line.trim().split(/\s+/);
    try {
      return op === "hello" ? hello : render(handlers[op](words)).replace(/^=/, "");
    } catch (error) {
      return error instanceof ShapeError && error.declined ? SKIP : `error ${describe(error)}`;
    }
  };
  const buffer = Buffer.alloc(1 << 16);
  let pending = "";
  for (let size; (size = blocking(() => fs.readSync(requests, buffer, 0, buffer.length, null))); ) {
    const lines = buffer.toString("latin1", 0, size).split("\n");
    lines[0] = pending + lines[0];
    pending = lines.pop() ?? "";
    for (const line of lines) write(replies, `${answer(line)}\n`);
  }
}

/** @param {string} path @param {string} [asked] The kind of integer to serve, if not the first. */
async function main(path, asked) {
  const streams = takeStreams();
  // The file must not find itself in argv, nor see the globals that -e adds.
  process.argv = [process.execPath, process.execPath];
  process.execArgv = [];
  for (const name of ["module", "exports", "require", "__filename", "__dirname"]) {
    Reflect.deleteProperty(globalThis, name);
  }
  process.exit = (code) => {
    throw new Error(`process.exit(${code ?? ""}) was called`);
  };
  process.on("uncaughtException", (error) => doesNotLoad(path, error));
  process.on("beforeExit", () => doesNotLoad(path, "it awaits something that never comes"));
  const { taken, notes } = discover(await load(path).catch((error) => doesNotLoad(path, error)));
  if (taken.length === 0) {
    giveUp([
      `${path} has no function to audit.`,
      ...notes,
      "Give a function one of the protocol's names by adding a line such as:\n",
      "    const gcd = yourFunction;\n",
      `The names are: ${Object.keys(OPERATIONS).join(", ")}`,
    ].join("\n"));
  }
  const kind = asked ?? (taken.some((found) => found.kind === "BigInt") ? "BigInt" : "Number");
  const group = taken.filter((found) => found.kind === kind);
  serve(streams, group, greeting(group, asked ? [] : notes, !asked && group.length < taken.length));
  process.removeAllListeners("exit");
  exit(0);
}

main(process.argv[1], process.argv[2]);
}
