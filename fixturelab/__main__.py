import sys

from fixturelab.cli import main

sys.exit(main())
