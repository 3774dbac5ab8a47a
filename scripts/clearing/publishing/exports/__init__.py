"""Files for people and other systems, written from the published marts. Each market has a module."""

from clearing.publishing.exports.markets import EXPORTERS, Exporter, write_reports

__all__ = ["EXPORTERS", "Exporter", "write_reports"]
