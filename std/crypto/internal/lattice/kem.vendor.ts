import { ml_kem1024, ml_kem768 } from "@noble/post-quantum/ml-kem.js";

type Pair = [Uint8Array, Uint8Array];

function ofRank(rank: number): typeof ml_kem768 {
  return rank === 3 ? ml_kem768 : ml_kem1024;
}

/** The public key and the expanded private key for a seed. */
export function expand(rank: number, seed: Uint8Array): Pair {
  const { publicKey, secretKey } = ofRank(rank).keygen(seed);
  return [publicKey, secretKey];
}

/** The shared key and its ciphertext. */
export function encapsulate(rank: number, publicKey: Uint8Array, random: Uint8Array): Pair {
  const { sharedSecret, cipherText } = ofRank(rank).encapsulate(publicKey, random);
  return [sharedSecret, cipherText];
}

export function decapsulate(rank: number, expanded: Uint8Array, ciphertext: Uint8Array): Uint8Array {
  return ofRank(rank).decapsulate(ciphertext, expanded);
}
