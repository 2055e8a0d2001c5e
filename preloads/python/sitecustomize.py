"""Loaded by each Python that a check starts, so that an editable install leads to the clone, not the checkout."""

import os
import sys

import slopfix_keep_going

CHECKOUT = os.path.join(os.environ.get("SLOPFIX_CHECKOUT", ""), "")
CLONE = os.environ.get("SLOPFIX_WORKTREE", "")
PREFIX = os.path.join(os.path.realpath(sys.prefix), "")


def moved(path):
    real = os.path.realpath(path)
    is_interpreters_own = PREFIX.startswith(CHECKOUT) and PREFIX != CHECKOUT and real.startswith(PREFIX)
    if is_interpreters_own or not os.path.join(real, "").startswith(CHECKOUT):
        return path
    return os.path.normpath(os.path.join(CLONE, real[len(CHECKOUT) :]))


class Redirect:
    """Stands in for an import hook of an editable install, and moves what it finds."""

    def __init__(self, finder):
        self.finder = finder

    def __getattr__(self, name):
        return getattr(self.finder, name)

    def find_spec(self, name, path=None, target=None):
        from importlib.util import spec_from_file_location

        spec = self.finder.find_spec(name, path, target)
        if spec is None or not spec.has_location or moved(spec.origin) == spec.origin:
            return spec
        return spec_from_file_location(name, moved(spec.origin)) if os.path.exists(moved(spec.origin)) else None


def is_editable_hook(finder):
    return "editable" in getattr(finder, "__module__", "") and hasattr(finder, "find_spec")


def move_namespaces(finder):
    namespaces = getattr(sys.modules.get(finder.__module__), "NAMESPACES", {})
    for name, folders in namespaces.items():
        namespaces[name] = [moved(folder) for folder in folders]
    mapping = getattr(sys.modules.get(finder.__module__), "MAPPING", {})
    for name, folder in mapping.items():
        mapping[name] = moved(folder)


def run_shadowed_sitecustomize():
    from importlib.machinery import PathFinder

    spec = PathFinder.find_spec("sitecustomize", sys.path)
    if spec and spec.loader:
        from importlib.util import module_from_spec

        spec.loader.exec_module(module_from_spec(spec))


sys.path[:] = [entry for entry in sys.path if entry != os.path.dirname(__file__)]

if CLONE:
    # pytest expands this in the name of its report, so that each run in a check writes its own.
    os.environ["SLOPFIX_PROCESS"] = str(os.getpid())
    sys.path[:] = [moved(entry) for entry in sys.path]
    for index, hook in enumerate(sys.meta_path):
        if is_editable_hook(hook):
            move_namespaces(hook)
            sys.meta_path[index] = Redirect(hook)

# Set while slopfix learns what the tests load. A process that runs only an installed copy would otherwise tell nothing.
if os.environ.get("SLOPFIX_LOADS"):
    import runpy

    recorder = os.path.join(os.path.dirname(__file__), "record_load.py")
    runpy.run_path(recorder, {"record": os.environ["SLOPFIX_LOADS"], "line": ""})

slopfix_keep_going.install()
run_shadowed_sitecustomize()
