"""Our extension: targeting in large networks."""
