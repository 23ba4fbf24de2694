"""Structural models and their solution, closed form and fully nonlinear, in kip and inch."""
