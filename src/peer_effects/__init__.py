"""The model of "How Peer Effects Influence Energy Consumption" (arXiv 1703.00980).

``__init__.pyi`` lists the public names. Each is imported when first used, so that
``import peer_effects`` costs next to nothing.
"""

import lazy_loader

__version__ = "1.1.0"
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
