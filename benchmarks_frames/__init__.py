"""The catalogues, and comparisons of fully nonlinear analysis with design methods, in kip and inch."""
