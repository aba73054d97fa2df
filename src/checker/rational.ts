/**
 * The number `num / den * 2^exp`, with `num` and `den` odd and coprime (zero is `0 / 1 * 2^0`).
 * The separate exponent keeps `1e100000` small. A fraction that grows too long is rounded.
 */
export interface Rational {
  readonly num: bigint;
  readonly den: bigint;
  readonly exp: number;
}

const maxExactBits = 4096;
const roundedBits = 512;
const exactLimit = 1n << BigInt(maxExactBits);

export const zero: Rational = { num: 0n, den: 1n, exp: 0 };

function abs(n: bigint): bigint {
  return n < 0n ? -n : n;
}

function bitLength(n: bigint): number {
  const size = abs(n);
  if (size <= 0xffffffffn) return 32 - Math.clz32(Number(size));
  const hex = size.toString(16);
  return (hex.length - 1) * 4 + 32 - Math.clz32(parseInt(hex[0], 16));
}

function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

export function rational(num: bigint, den = 1n, exp = 0): Rational {
  if (num === 0n) return zero;
  if (den < 0n) [num, den] = [-num, -den];
  const numTwos = bitLength(num & -num) - 1;
  const denTwos = bitLength(den & -den) - 1;
  num >>= BigInt(numTwos);
  den >>= BigInt(denTwos);
  exp += numTwos - denTwos;
  if (abs(num) >= exactLimit || den >= exactLimit) return round({ num, den, exp }, roundedBits, -Infinity);
  const common = den === 1n ? 1n : gcd(abs(num), den);
  return { num: num / common, den: den / common, exp };
}

/** The floor of the binary logarithm of a number's size. */
export function magnitude(x: Rational): number {
  const guess = bitLength(x.num) - bitLength(x.den);
  const below = guess >= 0 ? abs(x.num) < x.den << BigInt(guess) : abs(x.num) << BigInt(-guess) < x.den;
  return x.exp + guess - (below ? 1 : 0);
}

/** Rounds half to even, to a mantissa of `bits` whose last place is worth at least `2^minExp`. */
export function round(x: Rational, bits: number, minExp: number): Rational {
  if (x.num === 0n) return x;
  const top = magnitude(x);
  if (top < minExp - 2) return zero;
  const lastPlace = Math.max(top - bits + 1, minExp);
  const shift = x.exp - lastPlace;
  const num = shift > 0 ? abs(x.num) << BigInt(shift) : abs(x.num);
  const den = shift < 0 ? x.den << BigInt(-shift) : x.den;
  let mantissa = num / den;
  const twiceRest = (num % den) * 2n;
  if (twiceRest > den || (twiceRest === den && (mantissa & 1n) === 1n)) mantissa++;
  return rational(x.num < 0n ? -mantissa : mantissa, 1n, lastPlace);
}

export function toNumber(x: Rational): number {
  const rounded = round(x, 53, -1074);
  return Number(rounded.num) * 2 ** rounded.exp;
}

export function negate(x: Rational): Rational {
  return { num: -x.num, den: x.den, exp: x.exp };
}

export function add(x: Rational, y: Rational): Rational {
  if (x.num === 0n) return y;
  if (y.num === 0n) return x;
  if (x.exp < y.exp) [x, y] = [y, x];
  const gap = x.exp - y.exp;
  // The smaller operand lies wholly below the precision that the sum would keep.
  if (gap > 4 * maxExactBits) return x;
  return rational(((x.num * y.den) << BigInt(gap)) + y.num * x.den, x.den * y.den, y.exp);
}

export function multiply(x: Rational, y: Rational): Rational {
  return rational(x.num * y.num, x.den * y.den, x.exp + y.exp);
}

export function divide(x: Rational, y: Rational): Rational {
  return rational(x.num * y.den, x.den * y.num, x.exp - y.exp);
}

export function compare(x: Rational, y: Rational): number {
  const difference = add(x, negate(y)).num;
  return difference < 0n ? -1 : difference > 0n ? 1 : 0;
}

export function timesPowerOfTen(x: Rational, power: number): Rational {
  let scale = rational(1n);
  let square = rational(10n);
  for (let rest = Math.abs(power); rest > 0; rest = Math.floor(rest / 2)) {
    if (rest % 2 === 1) scale = multiply(scale, square);
    if (rest > 1) square = multiply(square, square);
  }
  return power < 0 ? divide(x, scale) : multiply(x, scale);
}

/** The integer that equals `x`, if there is one of a workable size. */
export function toInteger(x: Rational): bigint | undefined {
  return x.den === 1n && x.exp >= 0 && x.exp <= maxExactBits ? x.num << BigInt(x.exp) : undefined;
}
