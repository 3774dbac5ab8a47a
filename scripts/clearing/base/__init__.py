"""What every stage needs: the errors, the settings, the clock, SQL helpers and the dbt project's declarations."""
