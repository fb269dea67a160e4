# Trees that words select: families, several anchors, a silent anchor, and unlisted words.
noun:      (NP (N <>))
active:    (S NP! (VP (V <>) NP!))
particle:  (S NP! (VP (V <>) (PL <>) NP!))
shifted:   (S NP! (VP (V <>) NP! (PL <>)))
genitive:  (NP@NA NP! (G <>) NP*)
adverbial: (VP@NA VP* (P <>) (D that) NP!)
family phrasal: particle shifted

entry */N: noun
entry see/V: active
entry see/V: active
entry look/V up/PL: phrasal
entry 's/G: genitive
entry <e>/P: adverbial
word saw: see/V
word looked: look/V
word Kim: Kim/N
word *s: */N
clitics 's

#> 1: Kim saw Kim
#= (active[saw] noun[Kim]@1 noun[Kim]@2.2)
#> 1: Kim looked up words
#= (particle[looked,up] noun[Kim]@1 noun[words]@2.3)
#> 1: Kim looked words up
#> 0: Kim looked words
#> 0: Kim saw words up
#> 0: Kim saw blorf
#> 1: Kim saw Kim's cats
#= (S (NP (N Kim)) (VP (V saw) (NP (NP (N Kim)) (G 's) (NP (N cats)))))
#> 1: Kim saw cats that Christmas
