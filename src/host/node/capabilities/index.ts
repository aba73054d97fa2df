/** Node's capabilities by name. Each is loaded only for a program that may ask for it. */
export const capabilities = {
  authorities: () => import("./authorities.js"),
  commands: () => import("./commands.js"),
  files: () => import("./files.js"),
  javascript: () => import("./javascript.js"),
  memory: () => import("./memory.js"),
  network: () => import("./network.js"),
  positions: () => import("./positions.js"),
  process: () => import("./process.js"),
  signals: () => import("./signals.js"),
  stdin: () => import("./stdin.js"),
  terminal: () => import("./terminal.js"),
  tls: () => import("./tls.js"),
  zoneinfo: () => import("./zoneinfo.js"),
};
