"""From a table to homes, each with one id, one use and one place."""
