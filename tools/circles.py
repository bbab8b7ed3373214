"""Fail if modules import each other in a circle, counting late imports and those for types."""

import sys
from graphlib import CycleError, TopologicalSorter

import grimp


def main() -> None:
    graph = grimp.build_graph("gosen", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    try:
        TopologicalSorter(imports).prepare()
    except CycleError as circle:
        sys.exit("These imports form a circle: " + " -> ".join(reversed(circle.args[1])))
    print(f"No import circle among {len(imports)} modules.")


if __name__ == "__main__":
    main()
