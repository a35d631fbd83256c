"""40 CFR 63 subpart MMMM: organic HAP from coating miscellaneous metal parts."""
