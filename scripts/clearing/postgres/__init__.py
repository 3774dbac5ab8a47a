"""PostgreSQL as a mirror of the marts and as a source of inputs. Other packages use `entry` alone."""
