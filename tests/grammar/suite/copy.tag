# The copy language: any string, twice.
alpha: (S <e>)
a: (S@NA a (S S* a))
b: (S@NA b (S S* b))

#> 1:
#> 1: a a
#> 1: a b a b
#> 1: a b b a b b
#> 1: b a a b a b a a b a
#> 0: a
#> 0: a b
#> 0: a b b a
#> 0: a b a b a
#> 0: a b b a b a
#> 0: b a a b a b a b a a
