// Bessel functions: power series with extra precision for small arguments, Hankel's expansion for large ones.
import { Wide, widePi } from "./wide.js";

const crossover = 25;
const euler = /* @__PURE__ */ new Wide(0.5772156649015329, -4.942915152430645e-18);

/** Jn(x), and the same series with each term weighted by the harmonic numbers H(k) + H(k+n), which Yn needs. */
function series(n: number, x: number): [Wide, Wide] {
  let [term, weight] = [new Wide(1), new Wide(0)];
  for (let k = 1; k <= n && term.high !== 0; k++) {
    term = term.times(x / 2).over(k);
    weight = weight.plus(new Wide(1).over(k));
  }
  const negligible = term.high * 1e-32;
  const step = new Wide(x / 2).times(-x / 2);
  let [plain, weighted] = [term, term.times(weight)];
  for (let k = 1; Math.abs(term.high) > negligible; k++) {
    term = term.times(step).over(k * (k + n));
    weight = weight.plus(new Wide(2 * k + n).over(k * (k + n)));
    [plain, weighted] = [plain.plus(term), weighted.plus(term.times(weight))];
  }
  return [plain, weighted];
}

/** Jn(x) and Yn(x) of order 0 or 1. */
function hankel(n: number, x: number): [number, number] {
  if (x === Infinity) return [0, 0];
  const sums = [0, 0];
  for (let k = 1, term = 1; Math.abs(term) > 1e-19; k++) {
    term *= (4 * n - (2 * k - 1) ** 2) / (8 * k * x);
    sums[k & 1] += k & 2 ? -term : term;
  }
  const [p, q] = [1 + sums[0], sums[1]];
  // One of these two cancels; their product is -cos 2x, which recovers it.
  let [sum, difference] = [Math.sin(x) + Math.cos(x), Math.sin(x) - Math.cos(x)];
  if (2 * x < Infinity) {
    if (Math.abs(sum) < Math.abs(difference)) sum = -Math.cos(2 * x) / difference;
    else difference = -Math.cos(2 * x) / sum;
  }
  const [cosine, sine] = n === 0 ? [sum, difference] : [difference, -sum];
  const scale = 0.5641895835477563 / Math.sqrt(x);
  return [scale * (p * cosine - q * sine), scale * (p * sine + q * cosine)];
}

/** Climbs from orders 0 and 1 to order n. */
function recur(n: number, x: number, previous: number, current: number): number {
  for (let k = 1; k < n && Number.isFinite(current); k++)
    [previous, current] = [current, ((2 * k) / x) * current - previous];
  return n === 0 ? previous : current;
}

/** Miller's method for an order above x, where climbing is unstable: descend from far above, then normalise. */
function descend(n: number, x: number): number {
  let [ratio, product] = [0, 1];
  for (let k = n + Math.ceil(20 + 8 * Math.sqrt(x)); k > 1; k--) {
    ratio = 1 / ((2 * k) / x - ratio);
    if (k <= n) product *= ratio;
  }
  const [zeroth, first] = [J0(x), J1(x)];
  return product * (Math.abs(first) > Math.abs(zeroth) ? first : zeroth / (2 / x - ratio));
}

export function Jn(order: number, x: number): number {
  const n = Math.abs(Number(order));
  if (x !== x || (x === 0 && n > 0) || Math.abs(x) === Infinity) return x !== x ? x : 0;
  if (order === 1 && Math.abs(x) < 2 ** -27) return J1(x);
  const sign = n % 2 === 1 && order < 0 !== x < 0 ? -1 : 1;
  x = Math.abs(x);
  if (x < crossover) return sign * series(n, x)[0].high;
  return sign * (n > x ? descend(n, x) : recur(n, x, hankel(0, x)[0], hankel(1, x)[0]));
}

export function J0(x: number): number {
  return Jn(0, x);
}

export function J1(x: number): number {
  // Go drops the sign of a tiny argument.
  return Math.abs(x) < 2 ** -27 ? Math.abs(x) / 2 : Jn(1, x);
}

function secondKind(n: number, x: number): number {
  if (!(x > 0)) return x === 0 ? -Infinity : NaN;
  if (x >= crossover) return hankel(n, x)[1];
  if (n === 1 && x < 1e-100) return -2 / Math.PI / x;
  const [plain, weighted] = series(n, x);
  const logarithm = new Wide(x).log().minus(new Wide(2).log()).plus(euler);
  const pole = n === 1 ? new Wide(2).over(x) : 0;
  return logarithm.times(plain).times(2).minus(weighted).minus(pole).over(widePi).high;
}

export function Y0(x: number): number {
  return secondKind(0, x);
}

export function Y1(x: number): number {
  return secondKind(1, x);
}

export function Yn(order: number, x: number): number {
  const n = Math.abs(Number(order));
  if (x === Infinity) return 0;
  return (order < 0 && n % 2 === 1 ? -1 : 1) * recur(n, x, Y0(x), Y1(x));
}
