# Frames: typed structures that nodes share, a type hierarchy, a relation and flat semantics.
constraint (person) -> (animate)
constraint (soup) -> (edible)
constraint (animate edible) -> false
constraint (stone edible) -> false
constraint (stone animate) -> false
constraint (eating) -> <theme> = (edible)
constraint <agent> -> <agent> = (animate), <agent> = <actor>

name: (NP (N <>)) { NP.b:<i> = ?x, frame ?x }
verb: (S NP~0! (VP (V <>) NP~1!)) {
  frame ?e, ?e:<agent> = NP~0.t:<i>, ?e:<theme> = NP~1.t:<i>, VP.b:<e> = ?e
}
adverb: (VP~r VP~f* (Adv <>)) { VP~r.b:<e> = ?e, VP~f.t:<e> = ?e, relation during(?e, ?t) }

entry Kim/N: name     { ?x = (person), ?x:<name> = Kim }
entry soup/N: name    { ?x = (soup) }
entry stones/N: name  { ?x = (stone) }
entry eats/V: verb    { ?e = (eating) }
entry sees/V: verb    { ?e = (seeing) }
entry today/Adv: adverb { literal ?l: today(?t) }

#> 1: Kim eats soup
#> 1: Kim eats soup today
#> 1: Kim sees stones
#> 0: Kim eats stones
#> 0: Kim eats Kim
#> 0: soup sees Kim
