from support.corruptions import Corruption

FIRST_LEG = "rowid = (select min(rowid) from marts.journal where amount <> 0)"

CORRUPTIONS = [
    Corruption(
        "journal_sums_to_zero", "a kopeck more", f"update marts.journal set amount = amount + 0.01 where {FIRST_LEG}"
    ),
    Corruption("journal_sums_to_zero", "a lost leg", f"delete from marts.journal where {FIRST_LEG}"),
    Corruption(
        "journal_sums_to_zero", "a leg without owner", f"update marts.journal set account = null where {FIRST_LEG}"
    ),
    Corruption(
        "no_input_is_refused", "a refusal", "insert into intermediate.int_refusals (input_name) values ('trades')"
    ),
    Corruption("nothing_is_floating_point", "a float in a mart", "alter table marts.journal alter amount type double"),
    Corruption(
        "nothing_is_floating_point", "a float on the way", "alter table intermediate.int_refusals add share float"
    ),
]
