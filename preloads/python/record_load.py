"""Appends `line` to the file `record`, and at exit where each module came from. The caller supplies both names."""

import atexit
import os
import sys


def append(text):
    try:
        handle = os.open(record, os.O_WRONLY | os.O_APPEND)
        os.write(handle, text.encode())
        os.close(handle)
    except Exception:
        # A test may have faked the file system. The load then goes unrecorded, which claims too little and breaks nothing.
        pass


def origin_of(module):
    try:
        # Reading any attribute in the usual way would make a lazy module load.
        return object.__getattribute__(module, "__dict__").get("__file__")
    except AttributeError:
        # Anything may stand in `sys.modules`, also None.
        return None


def list_modules():
    standard = getattr(sys, "stdlib_module_names", ())
    origins = [(name, origin_of(module)) for name, module in list(sys.modules.items())]
    lines = [(name, path) for name, path in origins if isinstance(path, str) and name.split(".")[0] not in standard]
    append("".join("%s\t%s\n" % (name, os.path.abspath(path)) for name, path in lines))


append(line + "\n")
if not hasattr(sys, "_slopfix_lists_modules"):
    sys._slopfix_lists_modules = True
    atexit.register(list_modules)
