"""Physical tests of columns, and predictions of them."""
