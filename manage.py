#!/usr/bin/env python3
from coatingpermits.cli import main

if __name__ == "__main__":
    main()
