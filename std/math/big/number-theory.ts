import { abs, bitLen, isOdd, mod, trailingZeros } from "./arithmetic.js";

export function powerMod(x: bigint, y: bigint, m: bigint): bigint {
  const powers = [1n, mod(x, m)];
  let result = 1n % m;
  for (const hex of y.toString(16)) {
    const digit = parseInt(hex, 16);
    while (powers.length <= digit) powers.push((powers[powers.length - 1] * powers[1]) % m);
    for (let i = 0; i < 4; i++) result = (result * result) % m;
    result = (result * powers[digit]) % m;
  }
  return result;
}

/** The product of a range that is not empty, by halves so that the factors stay balanced. */
export function product(from: bigint, to: bigint): bigint {
  const middle = (from + to) >> 1n;
  return from === to ? from : product(from, middle) * product(middle + 1n, to);
}

export function squareRoot(x: bigint): bigint {
  if (x < 2n ** 50n) return BigInt(Math.floor(Math.sqrt(Number(x))));
  // The root of the upper half gives a start from above that is good to half the digits.
  const dropped = BigInt(bitLen(x) >> 2);
  for (let root = (squareRoot(x >> (2n * dropped)) + 1n) << dropped; ;) {
    root = (root + x / root) >> 1n;
    if (root * root <= x) return root;
  }
}

/** Lehmer's shortcut: the steps of Euclid's algorithm that the leading bits decide, as one matrix. */
function leadingSteps(x: bigint, y: bigint): bigint[] | undefined {
  if (y < 2n ** 128n || x < y) return undefined;
  const dropped = BigInt(bitLen(x) - 50);
  let [u, v] = [Number(x >> dropped), Number(y >> dropped)];
  let [a, b, c, d] = [1, 0, 0, 1];
  while (v + c !== 0 && v + d !== 0) {
    const quotient = Math.floor((u + a) / (v + c));
    if (quotient !== Math.floor((u + b) / (v + d))) break;
    [a, b, c, d, u, v] = [c, d, a - quotient * c, b - quotient * d, v, u - quotient * v];
  }
  return b === 0 ? undefined : [a, b, c, d].map(BigInt);
}

export function gcd(x: bigint, y: bigint): bigint {
  for (x = abs(x), y = abs(y); y !== 0n;) {
    const steps = leadingSteps(x, y);
    [x, y] = steps ? [steps[0] * x + steps[1] * y, steps[2] * x + steps[3] * y] : [y, x % y];
  }
  return x;
}

export function bezout(x: bigint, y: bigint): [bigint, bigint] {
  let [factor, next] = [1n, 0n];
  while (y !== 0n) {
    const [a, b, c, d] = leadingSteps(x, y) ?? [0n, 1n, 1n, -(x / y)];
    [x, y, factor, next] = [a * x + b * y, c * x + d * y, a * factor + b * next, c * factor + d * next];
  }
  return [x, factor];
}

export function jacobi(x: bigint, y: bigint): number {
  let result = x < 0n && y < 0n ? -1 : 1;
  for (y = abs(y), x = mod(x, y); x !== 0n; [x, y] = [y % x, x]) {
    const twos = trailingZeros(x);
    x >>= BigInt(twos);
    if (twos % 2 === 1 && [3n, 5n].includes(y & 7n)) result = -result;
    if ((x & y & 3n) === 3n) result = -result;
  }
  return y === 1n ? result : 0;
}

function passesMillerRabin(n: bigint, base: bigint): boolean {
  const twos = trailingZeros(n - 1n);
  let x = powerMod(base, (n - 1n) >> BigInt(twos), n);
  if (x === 1n) return true;
  for (let i = 0; i < twos; i++, x = (x * x) % n) if (x === n - 1n) return true;
  return false;
}

/** The strong Lucas test with Selfridge's parameters. */
function passesLucas(n: bigint): boolean {
  if (squareRoot(n) ** 2n === n) return false;
  let discriminant = 5n;
  while (jacobi(discriminant, n) !== -1) discriminant = discriminant > 0n ? -discriminant - 2n : 2n - discriminant;
  const q = (1n - discriminant) / 4n;
  const halve = (x: bigint): bigint => mod((isOdd(x) ? x + n : x) >> 1n, n);
  const twos = trailingZeros(n + 1n);
  let [u, v, qPower] = [0n, 2n, 1n];
  const double = (): void => {
    [u, v, qPower] = [(u * v) % n, (v * v - 2n * qPower) % n, (qPower * qPower) % n];
  };
  for (const bit of ((n + 1n) >> BigInt(twos)).toString(2)) {
    double();
    if (bit === "1") [u, v, qPower] = [halve(u + v), halve(discriminant * u + v), (qPower * q) % n];
  }
  for (let i = 0; i < twos && u !== 0n; i++) double();
  return u === 0n;
}

/** The Baillie-PSW test, and some more rounds of Miller and Rabin's with bases derived from `n`. */
export function probablyPrime(n: bigint, rounds: number): boolean {
  if (n < 2n) return false;
  for (let factor = 2n; factor < 100n; factor += factor === 2n ? 1n : 2n) {
    if (factor * factor > n) return true;
    if (n % factor === 0n) return false;
  }
  if (!passesMillerRabin(n, 2n) || !passesLucas(n)) return false;
  // No composite number below 2^64 gets this far.
  for (let i = 0, base = n >> 1n; i < rounds && n >= 2n ** 64n; i++) {
    base = ((base * base + BigInt(i)) % (n - 3n)) + 2n;
    if (!passesMillerRabin(n, base)) return false;
  }
  return true;
}

/** A root of the quadratic residue `x` modulo the prime `p`: by a formula where there is one, else by Tonelli and Shanks. */
export function squareRootMod(x: bigint, p: bigint): bigint {
  if (p % 4n === 3n) return powerMod(x, (p + 1n) / 4n, p);
  if (p % 8n === 5n) {
    const v = powerMod(2n * x, p >> 3n, p);
    return mod(x * v * (2n * x * v * v - 1n), p);
  }
  let order = trailingZeros(p - 1n);
  const odd = (p - 1n) >> BigInt(order);
  let nonResidue = 2n;
  while (jacobi(nonResidue, p) !== -1) nonResidue++;
  let [root, error, generator] = [powerMod(x, (odd + 1n) / 2n, p), powerMod(x, odd, p), powerMod(nonResidue, odd, p)];
  while (error !== 1n) {
    let squarings = 0;
    for (let t = error; t !== 1n; t = (t * t) % p) squarings++;
    const step = powerMod(generator, 1n << BigInt(order - squarings - 1), p);
    [order, generator, root] = [squarings, (step * step) % p, (root * step) % p];
    error = (error * generator) % p;
  }
  return root;
}
