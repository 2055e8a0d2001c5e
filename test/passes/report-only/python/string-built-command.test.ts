import { stringBuiltCommand } from "../../../../src/passes/report-only/python/string-built-command.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(stringBuiltCommand, {
  ignores: {
    "a list of arguments": 'subprocess.run(["ls", f"{path}/a"])\n',
    "a quoted value": 'os.system(f"ls {shlex.quote(path)}")\n',
    "a command that comes whole": "subprocess.run(command, shell=True)\n",
  },
  reports: {
    "a command in a variable": 'def f(path):\n    command = "rm " + path\n    os.system(command)\n',
    "an imported name": 'from os import system\nsystem(f"ls {folder}")\n',
  },
});
