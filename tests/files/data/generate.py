"""Writes the binary test files with NumPy, SciPy and hdf5storage. Run it in this folder."""

import h5py
import hdf5storage
import numpy as np
import scipy.io
import scipy.sparse

# Entry (a, b, c) is 6a + 2b + c - 3, times 1 - 2i where the file is complex.
TENSOR = np.arange(12).reshape(2, 3, 2) - 3
COMPLEX = TENSOR * (1 - 2j)
VECTOR = np.array([0, 0.5, 0.25j, 0, -2, 0, 0, 0])

np.save("longdouble.npy", np.array([1 + np.longdouble(2) ** -63, 0, 0, -3j], dtype=np.clongdouble))
np.save("pickle.npy", np.array([{}, 1], dtype=object))
np.save("records.npy", np.zeros(4, dtype=[("re", "f8"), ("im", "f8")]))
np.savez_compressed("compressed.npz", psi=np.asfortranarray(COMPLEX), seed=7)
np.savez("several.npz", psi=VECTOR, phi=VECTOR)
scipy.io.savemat("v5.mat", {"A": TENSOR.astype(np.int16), "n": 3, "title": "run"})
scipy.io.savemat("v7.mat", {"A": COMPLEX.astype(np.complex64)}, do_compression=True)
scipy.io.savemat("sparse.mat", {"psi": scipy.sparse.csc_matrix(VECTOR.reshape(-1, 1))})
scipy.io.savemat("several.mat", {"psi": VECTOR, "phi": VECTOR})
scipy.io.savemat("struct.mat", {"s": {"psi": VECTOR}})
hdf5storage.savemat("v73.mat", {"A": COMPLEX}, store_python_metadata=False)
with h5py.File("v73.mat", "r+") as file:
    # MATLAB's own type for the name of the class, which is the one that matio reads.
    name = h5py.h5t.C_S1.copy()
    name.set_size(len("double"))
    del file["A"].attrs["MATLAB_class"]
    scalar = h5py.h5s.create(h5py.h5s.SCALAR)
    attribute = h5py.h5a.create(file["A"].id, b"MATLAB_class", name, scalar)
    attribute.write(np.array(b"double"), mtype=name)
