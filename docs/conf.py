"""Sphinx's settings. The README is the site's front page, so the source folder is the project."""

import lrts

project, release = "lrts", lrts.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "numpydoc"]
root_doc = "README"
include_patterns = ["README.md", "docs/*.md", "docs/*.rst"]
default_role = "py:obj"
myst_heading_anchors = 3
autodoc_member_order = "bysource"
autodoc_typehints = "none"  # the docstrings give the types in words
numpydoc_show_class_members = False
html_theme = "furo"
html_title = f"lrts {release}"
html_show_copyright = html_copy_source = False

CONTENTS = {
    "Guides": ["concepts", "check-the-replication", "run-an-agent", "program-with-lrts"],
    "Findings": ["results", "audit", "later-agents"],
    "Reference": [
        "algorithms",
        "command-line",
        "formats",
        "pipeline",
        "python",
        "extending",
        "api",
    ],
    "The project": ["performance", "architecture"],
}


def add_contents(app, page, source):
    """Add the sidebar here, so that the README stays plain Markdown."""
    if page == root_doc:
        for caption, pages in CONTENTS.items():
            entries = "\n".join(f"docs/{name}" for name in pages)
            source[0] += f"\n```{{toctree}}\n:hidden:\n:caption: {caption}\n\n{entries}\n```\n"


def setup(app):
    app.connect("source-read", add_contents)
