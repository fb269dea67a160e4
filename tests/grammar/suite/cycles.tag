# Endless derivations, only where the cycle takes part.
plain:   (S a)
looping: (S b B!)
unary:   (B B!)
end:     (B b)
padded:  (S c (C c))
padding: (C <e> C*)
hidden:  (S E! S! d)
nothing: (E <e>)

#> 1: a
#> inf: b b
#= (S b (B b))
#= (S b (B (B b)))
#> 0: b
#> inf: c c
#> 1: a d d
