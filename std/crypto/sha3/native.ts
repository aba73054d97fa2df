// Keccak-f[1600]. Each lane is two 32-bit halves, the lower one first.
import * as go from "../../../src/runtime/index.js";

const lanes = new Int32Array(50);
const moved = new Int32Array(50);
const parity = new Int32Array(10);
/** Every engine in use is little-endian, as the state is. */
const laneBytes = new Uint8Array(lanes.buffer);

/** θ */
function spreadParity(): void {
  for (let i = 0; i < 10; i++) parity[i] = lanes[i] ^ lanes[i + 10] ^ lanes[i + 20] ^ lanes[i + 30] ^ lanes[i + 40];
  for (let i = 0; i < 10; i++) {
    const right = (i + 2) % 10;
    const effect = parity[(i + 8) % 10] ^ ((parity[right] << 1) | (parity[right ^ 1] >>> 31));
    for (let at = i; at < 50; at += 10) lanes[at] ^= effect;
  }
}

/** ρ and π, which follow the same walk over the lanes. */
function rotateAndMove(): void {
  moved[0] = lanes[0];
  moved[1] = lanes[1];
  for (let step = 1, x = 1, y = 0, rotation = 1; step <= 24; rotation += ++step) {
    const from = 2 * (x + 5 * y) + ((rotation >> 5) & 1);
    const nextY = (2 * x + 3 * y) % 5;
    x = y;
    y = nextY;
    // No lane is rotated by a multiple of 32, and shifts take their count modulo 32.
    moved[2 * (x + 5 * y)] = (lanes[from] << rotation) | (lanes[from ^ 1] >>> -rotation);
    moved[2 * (x + 5 * y) + 1] = (lanes[from ^ 1] << rotation) | (lanes[from] >>> -rotation);
  }
}

/** χ */
function combineRows(): void {
  for (let row = 0; row < 50; row += 10) {
    for (let i = 0; i < 10; i++)
      lanes[row + i] = moved[row + i] ^ (~moved[row + ((i + 2) % 10)] & moved[row + ((i + 4) % 10)]);
  }
}

export function permute(state: go.Slice<go.byte>): void {
  const bytes = go.bytesOf(state);
  laneBytes.set(bytes);
  for (let round = 0, register = 1; round < 24; round++) {
    spreadParity();
    rotateAndMove();
    combineRows();
    // ι, with constants from the standard's shift register.
    for (let bit = 0; bit < 64; bit = 2 * bit + 1) {
      lanes[bit >> 5] ^= (register & 1) << bit;
      register = (register << 1) ^ ((register >> 7) * 0x171);
    }
  }
  bytes.set(laneBytes);
}
