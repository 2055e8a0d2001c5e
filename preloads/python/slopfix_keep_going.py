"""Keeps pytest, unittest and Django from stopping at the first failure, behind which the other tests would hide."""

import os
import sys

IN_RUNNER = "SLOPFIX_IN_PYTHON_RUNNER"


def install():
    # A runner that a test starts is part of that test, and may be meant to stop.
    if os.environ.get("SLOPFIX_RESULTS") and IN_RUNNER not in os.environ:
        sys.meta_path.insert(0, AfterImport({"unittest.runner": join_unittest, "_pytest.config": join_pytest}))


class AfterImport:
    """Changes modules once they are loaded. Importing them here would slow down every Python that a check starts."""

    def __init__(self, changes):
        self.changes = changes

    def find_spec(self, name, path=None, target=None):
        change = self.changes.pop(name, None)
        if change is None:
            return None

        from importlib.machinery import PathFinder, SourceFileLoader

        class Loader(SourceFileLoader):
            def exec_module(self, module):
                SourceFileLoader.exec_module(self, module)
                change(module)

        spec = PathFinder.find_spec(name, path)
        if spec and isinstance(spec.loader, SourceFileLoader):
            spec.loader = Loader(name, spec.origin)
        return spec


def join_unittest(module):
    run = module.TextTestRunner.run

    def run_all(runner, suite):
        if IN_RUNNER in os.environ:
            return run(runner, suite)

        # Django's parallel suite has a switch of its own, which it hands to its workers.
        for owner in (runner, suite):
            if getattr(owner, "failfast", False):
                owner.failfast = False
        os.environ[IN_RUNNER] = "unittest"
        try:
            return run(runner, suite)
        finally:
            os.environ.pop(IN_RUNNER, None)

    module.TextTestRunner.run = run_all


def join_pytest(module):
    """PYTEST_ADDOPTS yields to the command line and cannot undo --stepwise, so this module becomes a plugin."""
    if hasattr(module, "default_plugins"):
        module.default_plugins = (*module.default_plugins, __name__)


def pytest_configure(config):
    if IN_RUNNER in os.environ:
        return

    config.option.maxfail = 0
    config.option.stepwise = config.option.stepwise_skip = config.option.stepwise_reset = False
    os.environ[IN_RUNNER] = "pytest"
    config.add_cleanup(lambda: os.environ.pop(IN_RUNNER, None))
