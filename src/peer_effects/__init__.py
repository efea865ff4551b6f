"""The model of "How Peer Effects Influence Energy Consumption" (arXiv 1703.00980).

``__init__.pyi`` lists the public names. Each is imported when first used, so that
``import peer_effects`` costs next to nothing.
"""

from importlib.util import find_spec

__version__ = "1.3.0"

# The Snakefile imports the config's modules where nothing but Snakemake is installed.
if find_spec("lazy_loader"):
    import lazy_loader

    __getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
