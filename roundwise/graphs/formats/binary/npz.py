"""A sparse matrix as ``scipy.sparse.save_npz`` writes it."""

import io
import math
import zipfile
from typing import Any

from actors.errors import InputError
from roundwise.graphs.formats.tabular.matrix_cells import bipartite_labels
from roundwise.graphs.raw import RawGraph, plural
from roundwise.graphs.textfile import TextFile, excerpt, excerpts


def read_npz(source: TextFile, data: bytes) -> RawGraph:
    import numpy as np

    try:
        matrix = _load(source, data)
    except InputError:
        raise
    except Exception as error:  # numpy and scipy raise whatever a damaged array leads to.
        raise InputError(f"The .npz is damaged ({excerpt(error)}). Save it again.") from None
    rows, columns = matrix.shape
    kept = matrix.data != 0
    if zeros := len(kept) - int(kept.sum()):
        source.notices.append(f"took {plural(zeros, 'stored zero')} as no edge.")
    shift = 0 if rows == columns else rows
    ends = np.column_stack([matrix.row[kept], matrix.col[kept] + shift]).ravel()
    values = matrix.data[kept][: None if source.weights else 100].tolist()
    labels = bipartite_labels(source, rows, columns) if shift else range(rows)
    return RawGraph(labels, ends, both_ways=True, edge_data=((0, {"weight": v}) for v in values))


def _load(source: TextFile, data: bytes) -> Any:
    """The sizes are checked before numpy makes room for what a header claims."""
    import numpy as np
    from numpy.lib import format as npy
    from scipy import sparse

    sizes = {}
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        for entry in archive.infolist():
            with archive.open(entry) as file:
                old = npy.read_magic(file) == (1, 0)
                shape, _, kind = (npy.read_array_header_1_0 if old else npy.read_array_header_2_0)(
                    file
                )
            sizes[entry.filename.removesuffix(".npy")] = math.prod(shape)
            if math.prod(shape) * max(kind.itemsize, 1) > entry.file_size:
                raise ValueError(f"{entry.filename} is shorter than it claims")
    if not sizes.keys() >= {"format", "shape", "data"}:
        raise InputError(
            f"This .npz holds the arrays {excerpts(sizes, 8)}, and no sparse "
            "matrix. Save the graph with scipy.sparse.save_npz."
        )
    rows, columns = map(int, np.load(io.BytesIO(data))["shape"])
    source.limits.check(rows if rows == columns else rows + columns, sizes["data"])
    matrix = sparse.load_npz(io.BytesIO(data))
    if hasattr(matrix, "check_format"):
        matrix.check_format(full_check=True)
    return matrix.tocoo()
