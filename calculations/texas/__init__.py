"""Texas: the permit by rule for surface coating, and chapter 115."""
