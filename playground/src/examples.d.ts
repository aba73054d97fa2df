/** The build writes this module from playground/examples. */
declare module "playground:examples" {
  export const examples: readonly import("./menu.js").Example[];
}
