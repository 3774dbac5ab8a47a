"""The runs that change a warehouse: a refresh through its stages, upkeep, and alarms."""
