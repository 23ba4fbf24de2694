"""Studies: many cases, run in parallel, kept in a store, and evaluated afterwards."""
