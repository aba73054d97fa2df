export { diagnosticData, diagnosticsAsJson, type DiagnosticData } from "./data.js";
export { renderDiagnostics, styleFor } from "./render.js";
