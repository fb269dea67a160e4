# a^n b^n c^n d^n.
alpha: (S <e>)
beta:  (S@NA a (S b S* c) d)

#> 1:
#= (S <e>)
#> 1: a b c d
#> 1: a a b b c c d d
#= (alpha (beta[a,b,c,d]@0 beta[a,b,c,d]@2))
#> 1: a a a a a b b b b b c c c c c d d d d d
#> 0: a b c
#> 0: a a b b c c d
#> 0: a a b c c d d
#> 0: a a b c b c d d
#> 0: a b a b c d c d
#> 0: a b c d a b c d
#> 0: a a a b b c c c d d d
