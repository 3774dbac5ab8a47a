"""Small deliveries whose figures are worked by hand in the tests. Base margin is 250.00 unless stated."""

from ofz.deliveries import B2, S2, B, Delivery, S


def whole_market():
    yield (
        Delivery("worked", {S: -5, B: 5})
        .add("contract_rates", valid_from="2026-06-11", initial_margin="999.00")
        .route(S, "SELLS")
        .route(B, "BUYS")
        .notice(S, "A", 50)
        .offer(1, B, 20, 20, 10)
        .order(1, S, 20, "11:00:00")
        .trade(1, S, B, 20)
        .offer(2, B, 10, 10, 10)
        .trade(2, S, B, 10)
    )
    yield Delivery("silent", {S: -2, B: 2}, expiry="2026-06-09")
    yield Delivery("buyer-fails", {S: -2, B: 2}, expiry="2026-06-11").offer(1, S, 10, 10).offer(2, S, 10, 10)
    yield Delivery("fault-moves", {S: -1, B: 1}).order(1, B, 10).order(2, S, 10)
    yield Delivery("fault-grows", {S: -3, B: 3}).offer(1, B, 10, 10, 10).offer(1, S, 10, 10).offer(2, B, 10, 10, 10)
    yield Delivery("fault-splits", {S: -3, B: 3}).order(1, S, 10).order(1, B, 10, "14:00:00").trade(2, S, B, 30)
    yield Delivery("nobody-fails", {S: -1, B: 1}).order(1, S, 10).order(1, B, 10).trade(2, S, B, 10)
    yield (
        Delivery("last-second", {S: -3, B: 3})
        .offer(1, B, 10, 10, 10)
        .order(1, S, 30, "15:59:58")
        .trade(1, S, B, 10, "15:59:58")
        .trade(2, S, B, 20, "15:59:58")
    )
    yield Delivery("all-at-once", {S: -3, B: 3}).offer(1, B, 10, 10, 10).offer(1, S, 30).trade(2, S, B, 30)
    yield Delivery("rounded", {S: -3, B: 3}, base_margin="100.25").offer(1, B, 10, 10, 10).offer(2, B, 10, 10, 10)
    yield (
        Delivery("dearer", {S: -1, B: 1}, expiry="2026-06-15")
        .order(1, B, 10, "09:30:00")
        .notice(S, "B", 10, "19:55:00")
    )
    yield Delivery("still-open", {S: -1, B: 1}, expiry="2026-06-17")
    yield (
        Delivery("automatic", {S: -2, B: 2})
        .notice(S, "B", 20)
        .trade(1, S, None, 20, issue="B", price_pct="91.125")
        .trade(1, None, B, 20, issue="B", price_pct="91.12504")
        .trade(1, S, B, 500, status="cancelled")
    )
    yield Delivery("coupon-day", {S: -1, B: 1}).notice(S, "B", 10).trade(2, S, B, 10, issue="B")
    yield (
        Delivery("crossed", {S: -2, S2: -2, B: 2, B2: 2})
        .trade(1, S, B2, 20)
        .order(1, B, 10, filled_bonds=0)
        .order(1, B, 10, "14:00:00")
        .offer(2, B, 10, 10)
    )
    yield (
        Delivery("issues", {S: -7, S2: -1, B: 4, B2: 4})
        .notice(S, "C", 20)
        .notice(S, "B", 30, contract="issues-alias")
        .notice(S2, "NOTERMS", 10)
    )
    yield (
        Delivery("notices", {S: -5, B: 5})
        .notice(S, "C", 30, "19:50:00")
        .notice(S, "B", 30, "19:10:00")
        .notice(S, "A", 10, "19:50:01")
        .notice(S, "ELSEWHERE", 10, "19:00:00")
        .notice(S, "A", 15, "19:00:00")
        .notice(B, "A", 10)
        .notice(S, "A", 10, "09:00:00", day=2)
    )
    yield (
        Delivery("routes", {S: -1, S2: -1, B: 1, B2: 1})
        .route(S, "FIRST")
        .route(S, "ON-TIME", time="18:45:00")
        .route(S, "TOO-LATE", time="18:45:01")
        .route(S2, "LATE", time="19:00:00")
        .route(B, "NEXT-DAY", day=1)
        .route(B2, "AFTER-REPORT", time="21:00:01")
    )
    yield _orders()
    yield (
        Delivery("replaced", {S: -5, B: 5})
        .order(1, B, 20, cancelled_at="2026-06-11 10:30:00")
        .order(1, B, 20, "10:35:00")
        .trade(1, S, B, 20)
        .order(1, B, 30, "14:00:00", cancelled_at="2026-06-11 14:20:00", filled_bonds=10)
        .trade(1, S, B, 10, "14:10:00")
        .order(1, B, 20, "14:25:00")
    )
    yield Delivery("opened-on-t", expiry="2026-06-08").open(S, -2).open(B, 2).offer(1, B, 10, 10).trade(2, S, B, 20)
    yield Delivery("opened-later", expiry="2026-06-05").open(S, -3, penalised=2).open(B, 3).offer(2, B, 10, 10, 10)


def member():
    yield Delivery("seller-fails", {S: -5}).trade(1, S, None, 20).trade(2, S, None, 10)
    yield (
        Delivery("market-fails", {B: 5})
        .allocate(B, "A", 50)
        .offer(1, B, 20, 20, 10)
        .trade(1, None, B, 20)
        .offer(2, B, 10, 10, 10)
        .trade(2, None, B, 10)
    )
    yield Delivery("both-sides", {S: -3, B: 3}).notice(S, "C", 30).allocate(B, "B", 20)
    yield Delivery("opened-later", expiry="2026-06-05").open(B, 3, penalised=1).offer(2, B, 10, 10)


def _orders():
    return (
        Delivery("orders", {S: -20, B: 20})
        .order(1, S, 10, "09:00:00")
        .order(1, S, 10, "13:59:59")
        .order(1, S, 10, "14:00:00", cancelled_at="2026-06-11 14:59:59")
        .order(0, S, 10, "22:00:00", activates_at="2026-06-11 15:00:00")
        .order(1, S, 10, "14:00:00", cancelled_at="2026-06-11 14:59:58")
        .order(1, S, 10, "16:00:00")
        .order(0, S, 10)
        .order(3, S, 10)
        .order(1, S, 15)
        .order(1, S, 10, price_pct="99.0022")
        .order(1, S, 10, issue="B")
        .order(1, S, 10, side="buy")
    )


# The penalty doubles, and notices may come later, for contracts that expire from 15 June.
OVERRIDES = {
    "ofz_parameters": "valid_from,parameter,value\n2026-06-15,penalty_pct,12",
    "ofz_times": "valid_from,event,time\n2026-06-15,notice,20:00:00",
    "ofz_publications": """
        trading_day,event,published_at
        2026-06-10,prices,2026-06-10 19:00:00
        2026-06-10,futures_report,2026-06-10 19:21:00
    """,
}

# OFZ 26227 and its factor are the exchange's.
FACTOR_CHECK = {
    "contracts": """
        contract,kind,asset_class,lot,tick_size,tick_value,expiry_date,settlement
        OFZ2-6.22,future,interest,10,1,1,2022-06-03,delivery
    """,
    "conversion_factors": """
        contract,issue,factor
        OFZ2-6.22,26227,0.9680
        OFZ2-6.22,one-off,0.9681
        OFZ2-6.22,two-off,0.9682
        OFZ2-6.22,unknown,0.9
    """,
    "ofz_bonds": """
        issue,maturity_date,coupon_pct
        26227,2024-07-17,7.4
        one-off,2024-07-17,7.4
        two-off,2024-07-17,7.4
    """,
    "ofz_yields": "contract,yield_pct,valued_on\nOFZ2-6.22,9.3,2022-06-07\nworked,10,",
}
