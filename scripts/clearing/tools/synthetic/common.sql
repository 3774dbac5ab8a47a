-- Every value is a function of the seed and the row's number, so the files do not depend on threads or order.

-- A number from 0 up to 1. Hashing twice keeps the draws of neighbouring rows and purposes unrelated.
create macro draw(purpose, number) as (hash(xor(hash(purpose, seed()), hash(number))) >> 11) / 9007199254740992;

-- One of `choices`, the first ones far more often: with a power of 4, a tenth of them get 56% of the picks.
create macro skewed(chance, choices, power) as cast(floor(choices * chance ** power) as bigint);

-- 47 clearing firms of 23 brokerage firms each.
create macro account_code(number) as
    chr(cast(65 + number % 47 // 10 as integer)) || number % 47 % 10
    || lpad(cast(number // 47 % 23 as varchar), 2, '0')
    || lpad(to_base(number // 1081 + 1, 36), 3, '0');

-- The share of `skewed` picks, with a power of 3, that fall on this account.
create macro activity(number) as ((number + 1) / account_count()) ** (1 / 3) - (number / account_count()) ** (1 / 3);

-- Numbers the rows of all days in one series.
create macro serial_of(day_number, number) as day_number * 1000000000::bigint + number;

create macro date_of(n) as (select trading_day from days where day_number = n);
