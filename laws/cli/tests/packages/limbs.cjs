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
    this.isPadded = false;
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
  scramble() {
    return this;
  }
}

module.exports = Big;
