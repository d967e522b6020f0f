module.exports = {
  forbidden: [{ name: "no-circle", severity: "error", from: {}, to: { circular: true } }],
  options: {
    includeOnly: "^src/",
    // A circle through a type makes code as hard to follow as any other.
    tsPreCompilationDeps: true,
    skipAnalysisNotInRules: true,
  },
};
