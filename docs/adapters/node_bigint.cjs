// Node's BigInt: porism audit node_bigint.cjs
"use strict";

// On a Number the bitwise operators keep only 32 bits, so those here take BigInts alone.
/** @type {Record<string, (a: bigint, b: bigint) => bigint | bigint[] | number | string>} */
module.exports = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  square: (a) => a * a,
  cmp: (a, b) => BigInt(a > b) - BigInt(a < b),
  shl: (a, k) => BigInt(a) << k,
  shr: (a, k) => BigInt(a) >> k,
  divTrunc: (a, b) => [a / b, a % b],
  pow: (a, n) => a ** n,
  neg: (a) => -a,
  and: (a, b) => BigInt(a) & b,
  or: (a, b) => BigInt(a) | b,
  xor: (a, b) => BigInt(a) ^ b,
  not: (a) => ~BigInt(a),
  lowBits: (a, k) => BigInt.asUintN(Number(k), a),
  toF64: (a) => Number(a),
  toRadix: (a, base) => a.toString(Number(base)),
};
