def class(): pass
a.import
from m import (x as if)
