"""From expiry to the report of obligations: prices, factors, notices, routes, pairing and windows."""

from decimal import Decimal

from support.tables import table


def exceptions(book, contract, *kinds):
    select = "select trading_day, kind, account from marts.exceptions where instrument = ? and list_contains(?, kind)"
    return book.tuples(f"{select} order by all", contract, list(kinds))


def test_a_delivery_price_rounds_half_away_from_zero(market):
    # 10125 x 0.9778 / 100 is 99.00225.
    select = "select price_pct from marts.delivery_prices where contract = 'worked' and issue = 'A'"
    assert market.value(select) == Decimal("99.0023")


def test_the_factor_check_reproduces_a_published_factor(market):
    assert market.tuples("""
        select coupon, accrued_interest, computed_factor, difference, status
        from marts.ofz_factor_checks where contract = 'OFZ2-6.22' order by issue
    """) == table("""
        36.90  28.18  0.9680   0       agrees
        36.90  28.18  0.9680  -0.0001  agrees
        36.90  28.18  0.9680  -0.0002  differs
        -      -      -        -       no_terms
    """)


def test_a_factor_is_valued_on_the_day_after_execution_without_that_days_coupon(market):
    # 49.86 / 1.1 ^ (182 / 365) + 1049.86 / 1.1 ^ (364 / 365) is 1002.21.
    assert market.tuples("""
        select contract, valued_on, accrued_interest, computed_factor, status
        from marts.ofz_factor_checks where contract in ('worked', 'rounded') and issue = 'B' order by contract
    """) == table("""
        rounded  2026-06-15  0  -       no_yield
        worked   2026-06-15  0  1.0022  differs
    """)


def test_the_future_closes_on_its_last_day_and_becomes_an_obligation(market):
    assert market.tuples("""
        select trading_day, account, side, lots, bonds, pos_end
        from marts.ofz_futures_obligations inner join marts.positions using (trading_day, account, contract)
        where contract = 'worked' order by account
    """) == table("""
        2026-06-10  B100001  buy   5  50  0
        2026-06-10  S100001  sell  5  50  0
    """)


def test_notices_count_in_time_order_up_to_the_position(market):
    assert market.tuples("""
        select notices.trading_day, issue, accepted_lots, reason, kind
        from marts.ofz_notice_verdicts as notices
        left join marts.exceptions on reference = notice_id and kind = 'invalid_notice'
        where contract = 'notices'
        order by notice_id
    """) == table("""
        2026-06-10  C          2  beyond_position  invalid_notice
        2026-06-10  B          3  -                -
        2026-06-10  A          0  late             invalid_notice
        2026-06-10  ELSEWHERE  0  outside_basket   invalid_notice
        2026-06-10  A          0  not_whole_lots   invalid_notice
        2026-06-10  A          0  not_a_seller     invalid_notice
        2026-06-15  A          0  late             invalid_notice
    """)


def test_issues_are_paired_in_order_and_spread_over_the_windows(market):
    assert market.tuples("""
        select account, order_window, issue, counterparty, bonds
        from marts.ofz_obligations where contract = 'issues' and trading_day = '2026-06-10' order by all
    """) == table("""
        B100001  1  A        S100001  10
        B100001  1  B        S100001  10
        B100001  2  A        S100001  10
        B100001  2  B        S100001  10
        B200001  1  B        S100001  10
        B200001  1  C        S100001  10
        B200001  1  NOTERMS  S200001  10
        B200001  2  C        S100001  10
        S100001  1  A        B100001  10
        S100001  1  B        B100001  10
        S100001  1  B        B200001  10
        S100001  1  C        B200001  10
        S100001  2  A        B100001  10
        S100001  2  B        B100001  10
        S100001  2  C        B200001  10
        S200001  1  NOTERMS  B200001  10
    """)
    assert exceptions(market, "issues", "default_issue") == table("2026-06-10 default_issue S100001")


def test_the_report_is_reissued_for_what_is_left_across_a_holiday(market):
    assert market.tuples("""
        select trading_day, opens_at, closes_at, participant_id, counterparty_participant_id, bonds
        from marts.ofz_obligations where contract = 'worked' and side = 'sell' order by opens_at
    """) == table("""
        2026-06-10  2026-06-11T10:00  2026-06-11T13:59:59  SELLS  BUYS  20
        2026-06-10  2026-06-11T14:00  2026-06-11T14:59:59  SELLS  BUYS  20
        2026-06-10  2026-06-11T15:00  2026-06-11T15:59:59  SELLS  BUYS  10
        2026-06-11  2026-06-15T10:00  2026-06-15T13:59:59  SELLS  BUYS  10
        2026-06-11  2026-06-15T14:00  2026-06-15T14:59:59  SELLS  BUYS  10
        2026-06-11  2026-06-15T15:00  2026-06-15T15:59:59  SELLS  BUYS  10
    """)


def test_what_is_left_is_paired_anew_when_a_trade_crossed_the_pairs(market):
    assert market.tuples("""
        select trading_day, account, counterparty, sum(lots)
        from marts.ofz_obligations where contract = 'crossed' and side = 'sell' group by all order by all
    """) == table("""
        2026-06-10  S100001  B100001  2
        2026-06-10  S200001  B200001  2
        2026-06-11  S200001  B100001  2
    """)


def test_the_last_route_in_time_is_used_and_a_late_one_only_for_want_of_it(market):
    assert market.tuples("""
        select account, trading_day, participant_id from marts.ofz_obligations where contract = 'routes' order by all
    """) == table("""
        B100001  2026-06-10  -
        B100001  2026-06-11  NEXT-DAY
        B200001  2026-06-10  -
        B200001  2026-06-11  AFTER-REPORT
        S100001  2026-06-10  ON-TIME
        S100001  2026-06-11  ON-TIME
        S200001  2026-06-10  LATE
        S200001  2026-06-11  LATE
    """)
    assert exceptions(market, "routes", "late_route", "missing_route") == table("""
        2026-06-10  late_route     B200001
        2026-06-10  late_route     S100001
        2026-06-10  late_route     S200001
        2026-06-10  missing_route  B100001
        2026-06-10  missing_route  B200001
        2026-06-11  late_route     B100001
    """)


def test_a_members_accounts_face_the_market_and_its_buyers_take_the_reported_issues(member):
    assert member.tuples("""
        select account, issue, counterparty, sum(lots)
        from marts.ofz_obligations where contract = 'both-sides' and trading_day = '2026-06-10'
        group by all order by all
    """) == table("""
        B100001  A  MARKET  1
        B100001  B  MARKET  2
        S100001  C  MARKET  3
    """)
    assert exceptions(member, "both-sides", "default_issue") == table("2026-06-10 default_issue B100001")


def test_each_deadline_is_met_or_missed(market):
    assert market.tuples("""
        select due_at, party, deadline, status from marts.ofz_deadlines
        where contract = 'worked' and trading_day < '2026-06-15' order by all
    """) == table("""
        2026-06-10T18:45     B100001         route               met
        2026-06-10T18:45     S100001         route               met
        2026-06-10T19:00     CLEARING_HOUSE  prices              met
        2026-06-10T19:20     CLEARING_HOUSE  futures_report      missed
        2026-06-10T19:50     S100001         notice              met
        2026-06-10T21:00     CLEARING_HOUSE  obligations_report  unrecorded
        2026-06-11T13:59:59  B100001         window_1            met
        2026-06-11T13:59:59  S100001         window_1            met
        2026-06-11T14:59:59  B100001         window_2            met
        2026-06-11T14:59:59  S100001         window_2            missed
        2026-06-11T15:59:59  B100001         window_3            met
        2026-06-11T15:59:59  S100001         window_3            missed
        2026-06-11T16:00     B100001         delivery            missed
        2026-06-11T16:00     S100001         delivery            missed
        2026-06-11T19:00     CLEARING_HOUSE  penalties           unrecorded
        2026-06-11T21:00     CLEARING_HOUSE  obligations_report  unrecorded
    """)


def test_lots_delivered_early_meet_their_later_windows(market):
    assert market.tuples("""
        select deadline, status from marts.ofz_deadlines where contract = 'automatic' and party = 'S100001'
        order by due_at
    """) == table("""
        route     missed
        notice    met
        window_1  met
        window_2  met
        delivery  met
    """)
