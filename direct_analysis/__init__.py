"""Design rules: stiffness, notional loads and strength curves, one module for each code. Units are kip and inch."""
