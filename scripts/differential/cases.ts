// What the generators of cases share.
import fc from "fast-check";

export type Field = string | number | bigint | Uint8Array;
export type Case = readonly [operation: string, ...fields: Field[]];

export const oneOf = (choices: string, separator = " "): fc.Arbitrary<string> =>
  fc.constantFrom(...choices.split(separator));
export const joined = (part: fc.Arbitrary<string>, maxLength: number): fc.Arbitrary<string> =>
  fc.array(part, { maxLength }).map((parts) => parts.join(""));
export const sequence = (...parts: fc.Arbitrary<string>[]): fc.Arbitrary<string> =>
  fc.tuple(...parts).map((all) => all.join(""));
export const often = <T>(arbitrary: fc.Arbitrary<T>, weight: number): fc.WeightedArbitrary<T> => ({
  arbitrary,
  weight,
});
