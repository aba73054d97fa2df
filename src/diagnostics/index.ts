export { diagnosticData, diagnosticsAsJson, type DiagnosticData } from "./data.js";
export { renderDiagnostics, styleFor, type RenderOptions, type Style } from "./render.js";
