// A sound type of 64 bits, whose flag for "unsigned" stands where others have the base.
"use strict";

class Word {
  /** @param {bigint | string} value @param {unknown} [unsigned] */
  constructor(value, unsigned) {
    this.unsigned = Boolean(unsigned);
    this.value = unsigned ? BigInt.asUintN(64, BigInt(value)) : BigInt.asIntN(64, BigInt(value));
  }
  /** A base in second place makes it signed. @param {string} text @param {unknown} [unsigned] @param {number} [base] */
  static fromString(text, unsigned, base) {
    if (typeof unsigned === "number") [base, unsigned] = [unsigned, false];
    let value = 0n;
    for (const digit of text.replace("-", "")) value = value * BigInt(base ?? 10) + BigInt(parseInt(digit, 36));
    return new Word(text[0] === "-" ? -value : value, unsigned);
  }
  /** @param {number} [base] */
  toString(base) {
    return this.value.toString(base);
  }
  /** @param {Word} other */
  add(other) {
    return new Word(this.value + other.value, this.unsigned);
  }
  /** @param {Word} other */
  mul(other) {
    return new Word(this.value * other.value, this.unsigned);
  }
}

module.exports = Word;
