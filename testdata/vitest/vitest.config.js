import goferry from "goferry/vite";

export default {
  plugins: [goferry()],
  test: { coverage: { include: ["calc/*.go"], extension: [".go"], reporter: ["json", "text"], reportOnFailure: true } },
};
