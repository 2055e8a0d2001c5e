export const debuggerStatementText = {
  id: "debugger-statement",
  severity: "error" as const,
  description: "A breakpoint that was left in the code.",
  safety: [
    "One behind a flag, in code that is named for debugging, or that a linter is told to allow is a feature, and stays.",
    "As a block's only statement it goes only with its `else`, or with an `if` or a loop that changes nothing.",
  ],
  commit: { subject: "remove breakpoints", why: "They would stop the program, and computed nothing." },
};
