"""`python -m lrts`."""

import sys

from lrts.cli import main

sys.exit(main())
