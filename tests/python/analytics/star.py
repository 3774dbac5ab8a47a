def joined_counts(warehouse, fact):
    """By market, the rows of a fact that find all three dimensions."""
    select = f"""
        select facts.market, count(*)
        from marts.{fact} as facts
        inner join marts.dim_accounts using (account_key)
        inner join marts.dim_instruments using (instrument_key)
        inner join marts.dim_dates on facts.trading_day = dim_dates.date
        group by facts.market
    """
    return dict(warehouse.tuples(select))
