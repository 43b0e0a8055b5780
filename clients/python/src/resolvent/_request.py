"""Turns a request that holds arrays into JSON and files, each file named by the path of its field."""
import io
import json
import math
import os
import uuid
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

# A file's bytes in pieces, which may share an array's memory.
Pieces = list[bytes | memoryview]

# The parts that take a file of their own, where a string is a file's name.
FILE_PARTS = {"model", "image", "psf", "mask", "reference", "points", "existing", "candidates", "distances"}

# A vector this short is cheaper in the JSON than as a part.
LONGEST_INLINE = 32

# Older versions of NumPy give these no types.
MASKED: Any = np.ma
NPY: Any = np.lib.format


@dataclass(frozen=True)
class Matrix:
    """A dense or sparse matrix as an operator on one variable."""

    values: Any
    of: str


@dataclass
class Body:
    """A request as it is sent. It can be sent more than once."""

    spec: dict[str, Any] = field(default_factory=dict)
    files: dict[str, Pieces] = field(default_factory=dict)

    def split(self, value: Any, path: str) -> Any:
        """Moves the arrays and files of a value to `files`, and returns the rest of it."""
        if isinstance(value, Matrix):
            self.files[path] = _file(value.values)
            return {"of": value.of}
        if isinstance(value, Mapping):
            fields = {key: self.split(item, f"{path}.{key}" if path else key) for key, item in value.items()}
            return {key: item for key, item in fields.items() if item is not None}
        if isinstance(value, (list, tuple, range)):
            return [self.split(item, f"{path}[{i}]") for i, item in enumerate(value)]
        if isinstance(value, (np.generic, np.ndarray)) and value.ndim == 0:
            value = value.item()
        if isinstance(value, str) and path in FILE_PARTS:
            value = Path(value)
        if isinstance(value, float) and value == _no_bound(path):
            return None
        if value is None or isinstance(value, (str, int, float)):
            return value
        if isinstance(value, np.ndarray) and value.ndim == 1 and value.size <= LONGEST_INLINE:
            if path not in FILE_PARTS and value.dtype.kind in "iuf" and np.isfinite(value).all():
                return value.tolist()
        self.files[path] = _file(value)
        return None

    def encode(self) -> tuple[str, Pieces]:
        """The content type, and the bytes."""
        spec = json.dumps(self.spec).encode()
        if not self.files:
            return "application/json", [spec]
        boundary = uuid.uuid4().hex
        pieces: Pieces = []
        parts: dict[str, Pieces] = {"spec": [spec], **self.files}
        for name, content in parts.items():
            head = f'--{boundary}\r\nContent-Disposition: form-data; name={json.dumps(name)}; filename="file"\r\n\r\n'
            pieces += [head.encode(), *content, b"\r\n"]
        return f"multipart/form-data; boundary={boundary}", [*pieces, f"--{boundary}--\r\n".encode()]


def _no_bound(path: str) -> float | None:
    """The infinity that JSON writes as null at this path, if it is a bound's."""
    return {"lower": -math.inf, "upper": math.inf}.get(path.rpartition(".")[2].partition("[")[0])


def _file(value: Any) -> Pieces:
    if isinstance(value, os.PathLike):
        return [Path(value).read_bytes()]
    if isinstance(value, bytes):
        return [value]
    file = io.BytesIO()
    if hasattr(value, "tocsr"):
        # The layout of scipy.sparse.save_npz, which needs no SciPy to write.
        rows = value.tocsr()
        np.savez(file, format=b"csr", shape=rows.shape, data=rows.data, indices=rows.indices, indptr=rows.indptr)
        return [file.getvalue()]
    array = MASKED.filled(value.astype(float), np.nan) if MASKED.is_masked(value) else np.asarray(value)
    if array.dtype.kind == "c":
        array = np.stack([array.real, array.imag])
    if array.dtype.kind not in "biuf" or array.dtype.itemsize > 8:
        array = array.astype(float)
    header = NPY.header_data_from_array_1_0(array)
    NPY.write_array_header_1_0(file, header)
    return [file.getvalue(), array.ravel("F" if header["fortran_order"] else "C").view(np.uint8).data]
