#!/usr/bin/env python
"""The same as the installed `fixturelab` command."""

import sys

from fixturelab.cli import main

if __name__ == "__main__":
    sys.exit(main())
