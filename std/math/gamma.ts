import { Exp, Pow } from "./exponential.js";
import { Sin } from "./trigonometric.js";
import { horner, Wide, widePi } from "./wide.js";

// Moshier's coefficients (Cephes), with which Go's results agree: Γ between 2 and 3, and Stirling's series.
const gammaAbove = [
  1.6011952247675185e-4, 0.0011913514700658638, 0.010421379756176158, 0.04763678004571372, 0.20744822764843598,
  0.4942148268014971, 1,
];
const gammaBelow = [
  -2.3158187332412014e-5, 5.396055804933034e-4, -0.004456419138517973, 0.011813978522206043, 0.035823639860549865,
  -0.23459179571824335, 0.0714304917030273, 1,
];
const stirlingTerms = [
  7.873113957930937e-4, -2.2954996161337813e-4, -0.0026813261780578124, 0.0034722222160545866, 0.08333333333334822, 1,
];

/** Γ(x) for a large x, as two factors, since their product may overflow. */
function stirling(x: number): [number, number] {
  if (x > 200) return [Infinity, 1];
  const correction = horner(1 / x, stirlingTerms);
  if (x <= 143.01608) return [Pow(x, x - 0.5) / Exp(x), 2.5066282746310007 * correction];
  const root = Pow(x, 0.5 * x - 0.25);
  return [root, 2.5066282746310007 * correction * (root / Exp(x))];
}

/** The sign of Γ at a negative number that is no integer. */
function signAt(x: number): number {
  return Math.floor(x) % 2 === 0 ? 1 : -1;
}

/** The magnitude of sin πx. */
function sineOfHalfTurns(x: number): number {
  return Math.abs(Sin(Math.PI * (x - Math.round(x))));
}

export function Gamma(x: number): number {
  if (x === 0) return 1 / x;
  if (x !== x || (x < 0 && Math.floor(x) === x)) return NaN;
  if (Math.abs(x) > 33) {
    const [first, second] = stirling(Math.abs(x));
    if (x > 0) return first * second;
    const sine = -x * sineOfHalfTurns(x);
    const divisor = sine * first * second;
    return signAt(x) * (divisor === Infinity ? Math.PI / sine / first / second : Math.PI / divisor);
  }
  let factor = 1;
  while (x >= 3) factor *= --x;
  for (; x < 2; x++) {
    if (Math.abs(x) < 1e-9) return factor / ((1 + 0.5772156649015329 * x) * x);
    factor /= x;
  }
  return x === 2 ? factor : (factor * horner(x - 2, gammaAbove)) / horner(x - 2, gammaBelow);
}

/** ln Γ of a positive number, by Stirling's series once the recurrence has made it large. */
function logGamma(x: number): Wide {
  let [z, rising] = [new Wide(x), new Wide(1)];
  for (; z.high < 40; z = z.plus(1)) rising = rising.times(z);
  const inverse = 1 / z.high;
  const rest = inverse ** 3 * horner(inverse ** 2, [1 / 156, -691 / 360360, 1 / 1188, -1 / 1680, 1 / 1260, -1 / 360]);
  const constant = widePi.times(2).log().times(0.5);
  return z
    .minus(0.5)
    .times(z.log())
    .minus(z)
    .plus(constant)
    .plus(new Wide(1).over(z.times(12)))
    .plus(rest)
    .minus(rising.log());
}

export function Lgamma(x: number): [number, number] {
  if (!Number.isFinite(x)) return [x, 1];
  if (x <= 0 && Number.isInteger(x)) return [Infinity, 1];
  if (x === 1 || x === 2) return [0, 1];
  if (Math.abs(x) < 1e-21) return [-Math.log(Math.abs(x)), Math.sign(x)];
  if (x > 2 ** 58) return [x * (Math.log(x) - 1), 1];
  if (x > 0) return [logGamma(x).high, 1];
  return [widePi.over(-x).over(sineOfHalfTurns(x)).log().minus(logGamma(-x)).high, signAt(x)];
}
