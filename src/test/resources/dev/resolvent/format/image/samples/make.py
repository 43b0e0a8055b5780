"""Writes the stacks beside it with tifffile. Each sample is its own index in the array."""
import numpy as np
import tifffile


def counting(*shape: int) -> np.ndarray:
    return np.arange(np.prod(shape), dtype="u2").reshape(shape)


tifffile.imwrite("imagej.tif", counting(2, 3, 2, 4, 5), imagej=True, resolution=(8, 8),
                 metadata={"axes": "TZCYX", "spacing": 0.25, "unit": "um", "finterval": 7})
tifffile.imwrite("ome.tif", counting(2, 2, 3, 4, 5), ome=True, bigtiff=True, compression="zlib",
                 photometric="minisblack",
                 metadata={"axes": "TCZYX", "PhysicalSizeX": 125, "PhysicalSizeXUnit": "nm",
                           "PhysicalSizeY": 0.125, "PhysicalSizeZ": 0.25,
                           "Channel": {"Name": ["nuclei", "actin"]}})
tifffile.imwrite("unnamed.tif", counting(2, 2, 3, 4, 5), photometric="minisblack")
