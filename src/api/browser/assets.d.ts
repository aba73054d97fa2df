/** The build writes this module: for each file of the built library, a function that imports its text. */
declare module "goferry:assets" {
  export const assets: Record<string, () => Promise<{ default: string }>>;
}
