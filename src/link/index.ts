export { type Module, type ModuleMapping, renderModules } from "./modules.js";
export { blocks, initBlocks, link, type LinkOptions, type Program } from "./program.js";
export { renderScript, type Script } from "./script.js";
