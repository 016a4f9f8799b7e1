from a import
from a import b,
from a import ()
import a.
from a
