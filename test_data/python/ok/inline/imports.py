import a, b.c as d
from . import *
from ...a.b import (c as d, e,)
lazy import f
lazy from g import h
