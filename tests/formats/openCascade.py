"""Reads IGES and STEP files with OpenCascade, and prints what it finds in each, in metres, as JSON."""
import json
import sys

from OCC.Core.BRep import BRep_Tool
from OCC.Core.BRepCheck import BRepCheck_Analyzer
from OCC.Core.BRepGProp import brepgprop
from OCC.Core.GProp import GProp_GProps
from OCC.Core.IGESControl import IGESControl_Reader
from OCC.Core.STEPControl import STEPControl_Reader
from OCC.Extend.TopologyUtils import TopologyExplorer


def measured(shape, measure):
    properties = GProp_GProps()
    measure(shape, properties, 1e-9)
    return properties.Mass()


def report(path):
    reader = IGESControl_Reader() if path.endswith(".igs") else STEPControl_Reader()
    reader.ReadFile(path)
    reader.TransferRoots()
    shape = reader.OneShape()
    parts = TopologyExplorer(shape)
    points = [BRep_Tool.Surface(face).Value(0.3, 0.6).Coord() for face in parts.faces()]
    return {
        "isValid": BRepCheck_Analyzer(shape).IsValid(),
        "points": [[x / 1e3 for x in point] for point in points],
        "shells": parts.number_of_shells(),
        "edges": parts.number_of_edges(),
        "area": measured(shape, brepgprop.SurfaceProperties) / 1e6,
        "volume": measured(shape, brepgprop.VolumeProperties) / 1e9,
    }


print("\n" + json.dumps([report(path) for path in sys.argv[1:]]))
