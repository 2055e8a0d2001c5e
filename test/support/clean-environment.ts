// No test may reach a real model or forge, or depend on the git configuration of whoever runs it.
const outsideServices = /^(ANTHROPIC|OPENAI|CLAUDE|CODEX|GITHUB|GH|GIT)_/;

for (const name of Object.keys(process.env)) {
  if (outsideServices.test(name)) delete process.env[name];
}
process.env.GIT_CONFIG_GLOBAL = "/dev/null";
process.env.GIT_CONFIG_NOSYSTEM = "1";

// Node reads these certificates at every start, and only the tests that install from a registry need them.
process.env.REGISTRY_CA_CERTS ??= process.env.NODE_EXTRA_CA_CERTS ?? "";
delete process.env.NODE_EXTRA_CA_CERTS;
