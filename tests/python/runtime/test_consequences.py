from clearing.base.messages.consequences import not_following_from
from clearing.base.problems import Problem


def test_an_unlisted_account_is_reported_once_and_another_one_too():
    in_a_trade = Problem("not listed", "", "trades", "trades.csv", 2, "buyer", "1", "A101009")
    same, other = (Problem("in use", "", "accounts", column="account", value=code) for code in ("A101009", "B101001"))
    assert not_following_from([in_a_trade], [same, other]) == [other]
