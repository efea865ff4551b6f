"""How results are written, and how to tell whether they are sound. See docs/pipeline.md."""
