"""The tetrahedron that every program here draws, wound anticlockwise from outside."""
O, X, Y, Z = (0.0, 0.0, 0.0), (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)
CORNERS = [X, Y, Z, O, Y, X, O, Z, Y, O, X, Z]
COLOURS = [colour for colour in [(1.0, 0.8, 0.2), (1.0, 0.2, 0.2), (0.2, 1.0, 0.2), (0.3, 0.3, 1.0)] for _ in range(3)]
