"""Works out a rename with rope and prints its diff, as the peer of a benchmark.

Usage: rope_rename.py FILE OFFSET NAME   (in the project's folder)
"""

import importlib
import sys


def main(path: str, offset: str, name: str) -> None:
    project = importlib.import_module("rope.base.project").Project(".", ropefolder=None)
    rename = importlib.import_module("rope.refactor.rename").Rename

    changes = rename(project, project.get_file(path), int(offset)).get_changes(name)
    print(changes.get_description())


if __name__ == "__main__":
    main(*sys.argv[1:])
