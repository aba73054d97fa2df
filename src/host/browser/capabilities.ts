/** Looks up those of these capabilities that a browser has. Its only one is `fetch`, which stands in for sockets. */
export function browserCapabilities(names: readonly string[]): (name: string) => unknown {
  return (name) => (name === "fetch" && names.includes(name) ? fetch : undefined);
}
