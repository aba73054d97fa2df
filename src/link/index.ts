export { type Module, type ModuleForm, type ModuleMapping, renderModules } from "./modules.js";
export { blocks, initBlocks, link, type LinkOptions, type Program } from "./program.js";
export type { SiteHelpers } from "./renderer.js";
export { renderScript, type Script } from "./script.js";
export { renderSingleModule } from "./single-module.js";
