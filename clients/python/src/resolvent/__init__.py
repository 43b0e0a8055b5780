"""Solves convex problems on a Resolvent service. NumPy and SciPy arrays go in, and NumPy arrays come out."""
from ._client import Client, Result
from ._http import ResolventError
from ._request import Matrix

__all__ = ["Client", "Matrix", "ResolventError", "Result"]
