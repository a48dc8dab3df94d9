"""Writes the imports of the packages named on the command line as CSV for graphc."""

import csv
import sys
from importlib.util import find_spec
from os.path import relpath
from pathlib import Path

import grimp


def file_of(module: str) -> str:
    """Finds a module's file without running the packages around it."""
    package, *parts = module.split(".")
    spec = find_spec(package)
    folders = spec.submodule_search_locations if spec else None
    for folder in folders or []:
        path = Path(folder, *parts)
        for file in (path / "__init__.py", path.with_suffix(".py")):
            if file.is_file():
                return Path(relpath(file)).as_posix()
    return ""


def main() -> None:
    sys.path.insert(0, str(Path.cwd()))
    graph = grimp.build_graph(*sys.argv[1:], cache_dir=None)
    rows = csv.writer(sys.stdout, lineterminator="\n")
    rows.writerow(["module", "imports", "file", "line"])
    for module in sorted(graph.modules):
        file = file_of(module)
        rows.writerow([module, "", file, ""])
        for imported in sorted(graph.find_modules_directly_imported_by(module)):
            details = graph.get_import_details(importer=module, imported=imported)
            line = min(detail["line_number"] for detail in details)
            rows.writerow([module, imported, file, line])


if __name__ == "__main__":
    main()
