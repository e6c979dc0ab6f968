#!/usr/bin/env python3
"""The bond density of the critical Ising model on a 32 by 32 torus, through ctypes.

Usage: chain.py [path of libsweeny.so]
"""

import sys
from ctypes import CDLL, POINTER, byref, create_string_buffer, string_at
from ctypes import c_char_p, c_double, c_int, c_uint32, c_uint64, c_void_p

WARMUP, SWEEPS = 200, 2000
OUT = POINTER(c_void_p)
PROTOTYPES = {  # the result, then the arguments
    "graph_create": (c_int, c_char_p, OUT, c_char_p),
    "graph_edges": (c_uint32, c_void_p),
    "graph_critical_v": (c_int, c_void_p, c_double, POINTER(c_double), c_char_p),
    "graph_free": (None, c_void_p),
    "chain_create": (
        c_int, c_void_p, c_double, c_double, c_char_p, c_char_p, c_uint64, OUT, c_char_p
    ),
    "chain_advance": (c_int, c_void_p, c_uint64, c_char_p),
    "chain_bonds": (c_void_p, c_void_p),
    "chain_digest": (c_uint64, c_void_p),
    "chain_free": (None, c_void_p),
}


def load(path: str) -> CDLL:
    library = CDLL(path)
    for name, (result, *arguments) in PROTOTYPES.items():
        function = getattr(library, "sweeny_" + name)
        function.restype, function.argtypes = result, arguments
    return library


def main() -> None:
    lib = load(sys.argv[1] if len(sys.argv) > 1 else "libsweeny.so.1")
    error = create_string_buffer(1024)  # a sweeny_error

    def check(status: int) -> None:
        if status != 0:
            raise RuntimeError(error.value.decode(errors="replace"))

    graph, chain, q, v = c_void_p(), c_void_p(), 2.0, c_double()
    try:
        check(lib.sweeny_graph_create(b"square:32", byref(graph), error))
        check(lib.sweeny_graph_critical_v(graph, q, byref(v), error))
        check(lib.sweeny_chain_create(graph, q, v, b"heat-bath", b"auto", 1, byref(chain), error))
        edges, total = lib.sweeny_graph_edges(graph), 0
        check(lib.sweeny_chain_advance(chain, WARMUP * edges, error))
        for _ in range(SWEEPS):
            check(lib.sweeny_chain_advance(chain, edges, error))
            bonds = string_at(lib.sweeny_chain_bonds(chain), edges)  # a copy, one byte an edge
            total += bonds.count(1)
        print(f"density {total / (edges * SWEEPS):.6f} digest {lib.sweeny_chain_digest(chain):016x}")
    finally:
        lib.sweeny_chain_free(chain)
        lib.sweeny_graph_free(graph)


if __name__ == "__main__":
    main()
