const record = require("./record.cjs");

module.exports = class {
  onRunStart() {
    record([]);
  }

  onTestResult(_test, { testFilePath, testResults, testExecError, displayName }) {
    const file = displayName?.name ? `${testFilePath} (${displayName.name})` : testFilePath;
    const results = testResults.map(({ ancestorTitles, title, status }) => ({
      name: [file, ...ancestorTitles, title].join(" > "),
      status: status === "passed" || status === "failed" ? status : "skipped",
    }));
    record(testExecError ? [...results, { name: file, status: "failed" }] : results);
  }
};
