"""The days and terms that the cases and the random books share, so that one build serves them all."""

from datetime import date

AS_OF = date(2026, 5, 5)
# Thursday 7 and Monday 11 May are holidays in Kazakhstan.
DAYS = [date(2026, 5, day) for day in (6, 8, 12, 13, 14, 15, 18, 19, 20)]
DAYS_BEFORE = [date(2026, 5, 4), AS_OF]
DAYS_AFTER = [date(2026, 5, day) for day in (21, 22, 25, 26, 28, 29)]
THROUGH = DAYS[-1]
NEW_TERMS_FROM = date(2026, 5, 19)

SETTING = {
    "kase_session_times": f"""
        valid_from,event,time
        {NEW_TERMS_FROM},first_end,17:30:00
        {NEW_TERMS_FROM},second_end,19:15:00
    """,
    "kase_penalty_rates": f"""
        valid_from,money_rate_pct,securities_rate_pct,max_carry_days,days_in_year
        2026-01-01,25,30,2,
        {NEW_TERMS_FROM},27.125,,2,360
    """,
}
