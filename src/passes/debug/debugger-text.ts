export const debuggerStatementText = {
  id: "debugger-statement",
  severity: "error" as const,
  description: "A breakpoint that was left in the code.",
  safety: [
    "One behind a flag, in code that is named for debugging, or that a linter is told to allow is a feature, and stays.",
    "A last `else` or `elif` that holds only a breakpoint goes too, and so does an `if` or a loop, if its head changes nothing.",
    "As the only statement of any other block it is only reported.",
  ],
  commit: { subject: "remove breakpoints", why: "They would stop the program, and computed nothing." },
};
