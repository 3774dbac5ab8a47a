"""The warehouse folder: what it holds, and how a run is published into it."""

from clearing.warehouse.opening import CATALOG, open_marts, published_catalog

__all__ = ["CATALOG", "open_marts", "published_catalog"]
