"""The public analyses, each with a result that tabulates and plots itself in the user's units."""
