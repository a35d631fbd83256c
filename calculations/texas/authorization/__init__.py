"""Which air authorization a Texas coating shop needs, by TCEQ RG-404."""
