# Ambiguity. A prepositional phrase may adjoin to a noun phrase or to a
# verb phrase. The weights in square brackets rank the derivations.

name: (NP (N <>))
verb: (S NP~0! (VP (V <>) NP~1!))
low:  (NP NP~foot* (PP (P <>) NP~0!)) [0.25]
high: (VP VP~foot* (PP (P <>) NP!))   [0.5]

entry Kim/N: name
entry stars/N: name
entry glasses/N: name
entry Paris/N: name
entry saw/V: verb
entry with/P: low high
entry in/P: low high
