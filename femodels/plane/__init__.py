"""A user's own plane frame: its description, mesh, elastic analysis and limit load."""
