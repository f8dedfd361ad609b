import numpy as np

from tests.roundwise.graphs.support import changed, npz


def test_an_npz_that_is_no_sound_sparse_matrix(refusal):
    parts = {"format": "csr", "shape": (2, 2), "data": [1], "indices": [1], "indptr": [0, 1, 1]}
    assert "--max-nodes" in refusal(npz(np.savez, **parts | {"shape": (10**12, 10**12)}))
    assert "damaged" in refusal(npz(np.savez, **parts | {"indices": [7]}))
    assert "damaged" in refusal(npz(np.savez, **parts | {"data": np.array([None])}))
    assert "damaged" in refusal(changed(npz(), "data.npy", b"(2,), }       ", b"(99999999,), }"))
    assert "'points', and no sparse matrix" in refusal(npz(np.savez, points=[1]))
