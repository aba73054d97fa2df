/** Which passes run: none, those that keep the code fit for review, or all. */
export type Level = "none" | "readable" | "full";

export const levels: readonly Level[] = ["none", "readable", "full"];

export function isLevel(value: unknown): value is Level {
  return levels.includes(value as Level);
}
