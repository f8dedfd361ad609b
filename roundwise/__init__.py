"""Run distributed graph algorithms in the LOCAL and CONGEST models.

``__init__.pyi`` lists the public names. They are imported on first use, so that the command line
starts quickly.
"""

import importlib

import lazy_loader

from roundwise import moved, shadows

shadows.check()
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
# Not imported above, where `actors` might still be a file of the user's.
importlib.import_module("actors.moved").forward(moved.MOVED)
