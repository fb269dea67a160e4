# Tops and bottoms: agreement, case, and a bare verb that needs an auxiliary.
start S { <tensed> = yes }
noun: (NP (N <>)) { NP.b = N.t }
verb: (S NP~0! (VP (V <>) NP~1!)) {
  S.b:<tensed> = VP.t:<tensed>
  NP~0.t:<agr> = VP.t:<agr>
  VP.b = V.t
  NP~0.t:<case> = nom, NP~1.t:<case> = acc
}
aux: (VP~r@NA (V <>) VP~f*) { VP~r.b = V.t, VP~f.b:<tensed> = no }

entry */N: noun
entry see/V: verb
entry do/V: aux
word she:  she/N  { <agr num> = sg, <case> = nom }
word her:  she/N  { <agr num> = sg, <case> = acc }
word fish: fish/N { <agr num> = sg/pl }
word fish: fish/N { <agr num> = pl }
word sees: see/V  { <tensed> = yes, <agr num> = sg }
word see:  see/V  { <tensed> = yes, <agr num> = pl }
word see:  see/V  { <tensed> = no }
word does: do/V   { <tensed> = yes, <agr num> = sg }

#> 1: she sees her
#> 0: she see her
#> 0: her sees her
#> 0: she sees she
#> 1: she does see her
#> 0: she does sees her
# Two readings of one word are one derivation.
#> 1: fish see fish
#> 1: fish sees fish
