// A small integer type. Each fault is switched on by its name in FAULTS.
"use strict";

const has = (/** @type {string} */ fault) => (process.env.FAULTS ?? "").includes(fault);

/** @param {number} n */
function limb(n) {
  if (typeof n !== "number" || Math.abs(n) >= 2 ** 26) throw new Error("one limb at most");
  return BigInt(n);
}

class Big {
  /** @param {string} text */
  constructor(text) {
    this.value = BigInt(text);
    this.isPadded = has("zeros") && /^0{8}/.test(text);
  }
  toString() {
    return String(this.value);
  }
  /** @param {Big} other */
  eq(other) {
    return this.value === other.value && this.isPadded === other.isPadded;
  }
  /** @param {Big} other */
  add(other) {
    return new Big(String(this.value + other.value));
  }
  /** @param {Big} other */
  sub(other) {
    const difference = new Big(String(this.value - other.value));
    difference.isPadded = has("padded") && difference.value ** 2n < this.value / 2n ** 26n;
    return difference;
  }
  /** @param {Big} other */
  imul(other) {
    this.value *= other.value + (has("aliased") && other === this && this.value > 2n ** 26n ? 1n : 0n);
    return this;
  }
  /** @param {number} n */
  muln(n) {
    return new Big(String(this.value * limb(has("negative") ? Math.abs(n) : n)));
  }
  /** Its remainder takes the sign of the divisor. @param {Big} other */
  mod(other) {
    return new Big(String(((this.value % other.value) + other.value) % other.value));
  }
  /** Its residue takes the sign of the power. @param {Big} exponent @param {Big} modulus */
  modPow(exponent, modulus) {
    const base = has("odd") && this.value < 0n ? -this.value : this.value;
    let power = 1n % modulus.value;
    for (const bit of exponent.value.toString(2)) power = (power * power * (bit === "1" ? base : 1n)) % modulus.value;
    return new Big(String(base === this.value ? power : -power));
  }
  /** On a number that is not negative it seems to work in place. @param {number} bits */
  toTwos(bits) {
    return new Big(String(BigInt.asUintN(Number(limb(bits)), this.value)));
  }
  scramble() {
    return this;
  }
}

/** With no arguments it never ends. @param {number} a @param {number} b */
Big.gcd = (a, b) => {
  if (typeof a === "bigint" || typeof a === "object" || typeof b === "object") throw new Error("Numbers only");
  while (b !== 0) [a, b] = [b, a % b];
  return Math.abs(a);
};

/** It floors for both of its types. @param {Big | bigint} a @param {Big | bigint} b */
Big.modulo = (a, b) => {
  if (a instanceof Big && b instanceof Big) return a.mod(b);
  if (typeof a !== "bigint" || typeof b !== "bigint") throw new Error("two of a type");
  return has("divisor") ? (a % b) + (a % b < 0n ? b : 0n) : ((a % b) + b) % b;
};

module.exports = Big;
