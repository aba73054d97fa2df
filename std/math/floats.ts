// The functions whose results IEEE 754 defines exactly.

const scratch = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

export function Float64bits(f: number): bigint {
  scratch.setFloat64(0, f);
  return scratch.getBigUint64(0);
}

export function Float64frombits(b: bigint): number {
  scratch.setBigUint64(0, b);
  return scratch.getFloat64(0);
}

export function Float32bits(f: number): number {
  scratch.setFloat32(0, f);
  return scratch.getUint32(0);
}

export function Float32frombits(b: number): number {
  scratch.setUint32(0, b);
  return scratch.getFloat32(0);
}

export function Abs(x: number): number {
  return Math.abs(x);
}

export function Signbit(x: number): boolean {
  if (x === x) return x < 0 || Object.is(x, -0);
  scratch.setFloat64(0, x);
  return scratch.getInt8(0) < 0;
}

export function Copysign(f: number, sign: number): number {
  return Signbit(sign) ? -Math.abs(f) : Math.abs(f);
}

export function Inf(sign: number): number {
  return sign >= 0 ? Infinity : -Infinity;
}

/** Go's NaN has its lowest bit set; engines usually keep it. */
export function notANumber(): number {
  return Float64frombits(0x7ff8000000000001n);
}

export function IsNaN(f: number): boolean {
  return f !== f;
}

export function IsInf(f: number, sign: number): boolean {
  return (f === Infinity && sign >= 0) || (f === -Infinity && sign <= 0);
}

export function Max(x: number, y: number): number {
  return x === Infinity || y === Infinity ? Infinity : Math.max(x, y);
}

export function Min(x: number, y: number): number {
  return x === -Infinity || y === -Infinity ? -Infinity : Math.min(x, y);
}

export function Dim(x: number, y: number): number {
  return Math.max(x - y, 0);
}

export function Floor(x: number): number {
  return Math.floor(x);
}

export function Ceil(x: number): number {
  return Math.ceil(x);
}

export function Trunc(x: number): number {
  return Math.trunc(x);
}

export function Round(x: number): number {
  return x < 0 ? -Math.round(-x) : Math.round(x);
}

export function RoundToEven(x: number): number {
  return Math.abs(x - Math.trunc(x)) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x);
}

export function Sqrt(x: number): number {
  return Math.sqrt(x);
}

export function Modf(f: number): [number, number] {
  const whole = Math.trunc(f);
  return [whole, Copysign(f - whole, f)];
}

export function Mod(x: number, y: number): number {
  return x % y;
}

export function Remainder(x: number, y: number): number {
  const divisor = Math.abs(y);
  // What is left by twice the divisor also tells whether the quotient is odd.
  let rest = Math.abs(x) % (2 * divisor);
  const odd = rest >= divisor;
  if (odd) rest -= divisor;
  if (rest > divisor - rest || (odd && rest === divisor - rest)) rest -= divisor;
  return Signbit(x) ? -rest : rest;
}

/** 2 to the power of an integer from -1022 to 1023. */
function powerOfTwo(exponent: number): number {
  scratch.setInt32(0, (exponent + 1023) << 20);
  scratch.setInt32(4, 0);
  return scratch.getFloat64(0);
}

/** The binary exponent of a finite number other than zero. */
export function exponentOf(x: number): number {
  scratch.setFloat64(0, x);
  const biased = (scratch.getInt32(0) >> 20) & 0x7ff;
  return biased === 0 ? exponentOf(x * 2 ** 64) - 64 : biased - 1023;
}

export function Frexp(f: number): [number, number] {
  if (f === 0 || !Number.isFinite(f)) return [f, 0];
  const exponent = exponentOf(f) + 1;
  return [Ldexp(f, -exponent), exponent];
}

export function Ldexp(frac: number, exp: number): number {
  if (exp >= -1022 && exp <= 1023) return frac * powerOfTwo(exp);
  if (frac === 0 || !Number.isFinite(frac)) return frac;
  const own = exponentOf(frac);
  const total = Math.max(-1100, Math.min(own + Number(exp), 1100));
  // Only the last of these products can round.
  return (
    frac *
    powerOfTwo(-own >> 1) *
    powerOfTwo(-own - (-own >> 1)) *
    powerOfTwo(total >> 1) *
    powerOfTwo(total - (total >> 1))
  );
}

export function Logb(x: number): number {
  return x === 0 ? -Infinity : Number.isFinite(x) ? exponentOf(x) : Math.abs(x);
}

export function Ilogb(x: number): number {
  return x === 0 ? -(2 ** 31) : Number.isFinite(x) ? exponentOf(x) : 2 ** 31 - 1;
}

export function Nextafter(x: number, y: number): number {
  if (x !== x || y !== y) return NaN;
  if (x === y) return x;
  if (x === 0) return Math.sign(y) * Number.MIN_VALUE;
  return Float64frombits(Float64bits(x) + (y > x === x > 0 ? 1n : -1n));
}

export function Nextafter32(x: number, y: number): number {
  if (x !== x || y !== y) return NaN;
  if (x === y) return x;
  if (x === 0) return Math.sign(y) * Float32frombits(1);
  return Float32frombits(Float32bits(x) + (y > x === x > 0 ? 1 : -1));
}
