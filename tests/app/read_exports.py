"""Reads a time series and a table of its last step with other people's readers.

Prints each time with the mass found at it, and the case in the last grid.
"""

import csv
import json
import sys
from pathlib import Path
from xml.etree import ElementTree

import meshio
import numpy

series, table = map(Path, sys.argv[1:])
frames = []
for entry in ElementTree.parse(series).iter("DataSet"):
    grid = meshio.read(series.parent / entry.get("file"), "vtu")
    corners = grid.points[grid.cells_dict["triangle"]]
    areas = numpy.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])[:, 2] / 2
    assert (areas > 0).all()
    assert grid.field_data["TimeValue"][0] == float(entry.get("timestep"))
    frames.append({"time": float(entry.get("timestep")), "mass": areas @ grid.cell_data["rho"][0]})

with table.open(newline="") as stream:
    rows = list(csv.DictReader(stream))
for name in "rho", "jx", "jy", "e":
    assert [float(row[name]) for row in rows] == list(grid.cell_data[name][0])
centres = [[float(row["x"]), float(row["y"])] for row in rows]
assert numpy.allclose(centres, corners.mean(axis=1)[:, :2], rtol=0, atol=1e-14)

print(json.dumps({"frames": frames, "case": bytes(grid.field_data["d2t4_case"]).decode()}))
