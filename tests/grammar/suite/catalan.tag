# Every binary bracketing.
one: (S a)
two: (S S! S!)

#> 1: a
#> 2: a a a
#= (S (S (S a) (S a)) (S a))
#= (S (S a) (S (S a) (S a)))
#> 42: a a a a a a
#> 1767263190: a a a a a a a a a a a a a a a a a a a a
