import { stringBuiltCommand } from "../../../../src/passes/report-only/javascript/string-built-command.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(stringBuiltCommand, {
  ignores: {
    "a fixed command": 'import { exec, execFile } from "node:child_process";\nexec("git status");',
    "a command without a shell":
      'import { exec, execFile } from "node:child_process";\nexecFile(`${folder}/tool`, [name]);',
    "a pattern's exec": 'import { exec, execFile } from "node:child_process";\npattern.exec(`a ${b}`);',
    "a quoted value": 'import { exec, execFile } from "node:child_process";\nexec(`ls ${quote(path)}`);',
    "a command that comes whole": 'import { exec, execFile } from "node:child_process";\nexec(`${command} --version`);',
  },
  reports: {
    "a promisified exec with the command in a variable":
      'const { exec } = require("child_process");\nconst run = promisify(exec);\nconst command = "rm " + path;\nrun(command);',
    "a spawn with a shell": 'import cp from "child_process";\ncp.spawn(`cat ${path}`, { shell: true });',
    "a renamed import": 'import { exec as run } from "child_process";\nrun(`ls ${folder}`);',
    "a shell that is named": 'import { spawn } from "child_process";\nspawn("sh", ["-c", `ls ${folder}`]);',
  },
});
